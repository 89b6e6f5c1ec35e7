name: cljbot-training
channels: [conda-forge]
dependencies:
  - python=3.11
  - pytorch-cpu=2.13
  - transformers=5
  - onnx=1
