import { stem } from "../analysis/words.ts";

/**
 * Words that programmers use for one another, a group a line. A question's word also matches the rest of its groups,
 * though less well than itself.
 */
const GROUPS = `
map hashmap dict dictionary hashtable hash
vector array arraylist vec
list sequence seq collection coll vector
element item entry member value
nil null none undefined
string str text
character char letter
number numeric num
integer int long number
float double decimal
boolean bool
function fn func method procedure
argument arg parameter param
variable var
anonymous lambda
namespace ns module package
directory folder dir
subdirectory subfolder
exception error
throw raise
dependency dep library lib
regex regexp
convert turn transform cast coerce change
remove delete drop strip discard exclude eliminate omit erase rid
add append insert push put
create make build construct generate
get retrieve fetch obtain access extract
find search locate lookup
check test determine detect verify
update modify change alter mutate edit
replace substitute
combine merge join concatenate concat
split divide break separate
iterate loop traverse
call invoke execute run
print output display show
read load
write save store
stop terminate halt kill cancel abort
exit quit
start begin launch
define declare
count length size amount
largest biggest highest max greatest
smallest lowest min
unique distinct
duplicate repeated
multiple several many
every each all
empty blank
equal same identical
difference vs versus differ distinction diff
nested deep inner
contain include exist present
index position location offset
sort order
sum total
average mean
parallel concurrent
wait sleep pause delay
slow performance speed fast
import require
field property attribute
doc docstring documentation
paren parenthesis parentheses bracket
leiningen lein
clojurescript cljs
javascript js
babashka bb
postgres postgresql
subtract minus
middle center centre median
dash hyphen
purpose point reason
advantage benefit
drawback disadvantage downside
implement define write
return give yield produce
pass supply provide give
assign set bind
initial default
initialize init
clear reset
copy clone
compare equal
filter select pick choose keep
group bucket categorize
partition chunk batch
reverse invert flip
swap exchange
flatten unnest
increment increase
decrement decrease
consecutive adjacent neighbor neighbour successive contiguous
occurrence frequency
arbitrary variable varying
whitespace space
newline linebreak
global shared
reload refresh
override redefine overwrite
synchronize lock
compile build
inherit extend subclass
instance object
type class
path filename
program app application script
stdout console terminal
fail break crash
hang freeze block stuck
measure benchmark
example sample
dimension dimensional multidimensional 2d
matrix grid
prepend front
last final end
first beginning head
current now
together combine
avoid prevent suppress disable
two 2 both pair
three 3
one 1 single
zero 0
`;

const SYNONYMS = new Map<string, string[]>();
for (const line of GROUPS.trim().split("\n")) {
  const group = line.split(" ").map(stem);
  for (const term of group) {
    SYNONYMS.set(term, [...new Set([...(SYNONYMS.get(term) ?? []), ...group.filter((other) => other !== term)])]);
  }
}

export function synonymsOf(term: string): string[] {
  return SYNONYMS.get(term) ?? [];
}
