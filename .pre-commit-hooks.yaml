- id: envsight
  name: envsight
  description: Check the env files and templates in what is about to be committed.
  entry: envsight check --staged
  language: node
  pass_filenames: false
  always_run: true
  stages: [pre-commit]
