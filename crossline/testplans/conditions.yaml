format: 1
conditions: {}
