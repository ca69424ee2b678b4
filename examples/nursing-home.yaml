# yaml-language-server: $schema=../schema/case.schema.json
#
# A small nursing home to copy and change. The home and all its people are made up.
# Plan it with: turnario solve examples/nursing-home.yaml
# Every field is explained in docs/formats.md.

clinic: casa-dei-tigli

# The days to plan, both included. Italy's national holidays are built in.
horizon: { from: 2027-03-01, to: 2027-03-31 }

# A shift that ends after midnight is a night.
shifts:
  - { code: M, name: Mattino, start: '07:00', end: '14:00' }
  - { code: P, name: Pomeriggio, start: '14:00', end: '21:00' }
  - { code: N, name: Notte, start: '21:00', end: '07:00' }

roles:
  - { id: infermiere, name: Infermiere, shifts: [M, P] }
  - { id: oss, name: Operatore socio-sanitario }

wards:
  - { id: residenza, name: Residenza }

# Limits for everyone. A ward, a role or a person can have `rules` of their own.
rules:
  weeklyHours: 36

# `fte` is the share of full time. `balanceHours` is what someone has worked
# ahead or, if negative, still owes: the plan evens it out.
staff:
  - { id: bellandi, name: Chiara Bellandi, role: infermiere, ward: residenza, balanceHours: 6 }
  - { id: corsini, name: Matteo Corsini, role: infermiere, ward: residenza }
  - { id: dalpozzo, name: Irene Dal Pozzo, role: infermiere, ward: residenza, balanceHours: -4 }
  - { id: fabbrini, name: Lucia Fabbrini, role: infermiere, ward: residenza, fte: 0.5 }
  - { id: gherardi, name: Paolo Gherardi, role: oss, ward: residenza, balanceHours: 10 }
  - { id: iannone, name: Rosa Iannone, role: oss, ward: residenza }
  - { id: lodigiani, name: Niccolò Lodigiani, role: oss, ward: residenza, balanceHours: -7 }
  - { id: marangon, name: Elisa Marangon, role: oss, ward: residenza }
  - { id: nardelli, name: Samuele Nardelli, role: oss, ward: residenza }
  - { id: orsenigo, name: Teresa Orsenigo, role: oss, ward: residenza, rules: { canWorkNights: false } }
  - { id: pellizzari, name: Agata Pellizzari, role: oss, ward: residenza }
  - { id: quaranta, name: Dario Quaranta, role: oss, ward: residenza, fte: 0.75 }

# The fewest people on each shift. One more may join them, unless `max` says otherwise.
demand:
  - { ward: residenza, shift: M, roles: [infermiere], min: 1 }
  - { ward: residenza, shift: P, roles: [infermiere], min: 1 }
  - { ward: residenza, shift: M, roles: [oss], min: 2 }
  - { ward: residenza, shift: P, roles: [oss], min: 1 }
  - { ward: residenza, shift: N, roles: [oss], min: 1, max: 1 }

# Days of absence count as worked. The roster shows them as F, and never shows `kind`.
absences:
  - { employee: corsini, from: 2027-03-08, to: 2027-03-13, kind: ferie }
  - { employee: marangon, from: 2027-03-22, to: 2027-03-26, kind: ferie }

# Locks always hold. Without `shift`, they are about any shift on that day.
locks:
  - { employee: bellandi, date: 2027-03-02, kind: must, shift: M }
  - { employee: iannone, date: 2027-03-19, kind: forbid }

# Preferences are met where they can be.
preferences:
  - { employee: gherardi, date: 2027-03-28, kind: avoid, weight: 3 }
  - { employee: fabbrini, date: 2027-03-10, kind: want, shift: P }

# The last days of the month before, so that rest is respected across the border.
history:
  - { employee: nardelli, date: 2027-02-27, state: N }
  - { employee: nardelli, date: 2027-02-28, state: N }
  - { employee: dalpozzo, date: 2027-02-28, state: P }
