# The distance and the time of the prompt must be configurable (VSTR 7.3.2, 7.5.2). Configure the
# equipment with these figures, and run the cases `prompt-by-*` once more under this profile.
format: 1
id: other-prompt
title: {en: The switch prompt configured to other figures, zh: 切换提示配置为另一组数值}
extends: default
equipment: {prompt_distance_m: 450, prompt_time_s: 12}
parameters:
  prompt_distance: {value: 450 m}
  prompt_time: {value: 12 s}
