# yaml-language-server: $schema=../schema/case.schema.json
#
# A clinic with three wards. The clinic and all its people are made up.
# For a first case of your own, start from nursing-home.yaml.

clinic: villa-dei-cedri
timezone: Europe/Rome
horizon: { from: 2027-03-01, to: 2027-03-31 }
patronDay: 06-24

shifts:
  - { code: M, name: Mattino, start: '07:00', end: '14:00' }
  - { code: P, name: Pomeriggio, start: '14:00', end: '21:00' }
  - { code: N, name: Notte, start: '21:00', end: '07:00' }
  # The clinic's own shift: 7 h 12 min paid, which makes 36 hours in five days.
  - { code: G, name: Giornata, start: '08:00', end: '15:42', breakMinutes: 30 }

roles:
  - { id: coordinatore, name: Coordinatore, shifts: [G], rules: { workdaysPerWeek: 5 } }
  # Nurses of Medicina and Chirurgia can stand in for each other, and OSS can in any ward.
  - { id: infermiere, name: Infermiere, shifts: [M, P, N], pools: [[medicina, chirurgia]] }
  - id: oss
    name: Operatore socio-sanitario
    shifts: [M, P, N]
    pools: [[medicina, chirurgia, riabilitazione]]
  - { id: fisioterapista, name: Fisioterapista, shifts: [G], rules: { workdaysPerWeek: 5 } }

wards:
  - { id: medicina, name: Medicina }
  - { id: chirurgia, name: Chirurgia }
  - id: riabilitazione
    name: Riabilitazione
    # The gym opens later than the offices.
    shifts: { G: { start: '08:30', end: '16:12' } }

rules:
  weeklyHours: 36
  maxCrossShiftsPerMonth: 4

# The skill `als` is advanced life support. The counters run from January.
# prettier-ignore
staff:
  # Medicina
  - { id: MC1, name: Marta Albertazzi, email: albertazzi@example.org, role: coordinatore, ward: medicina }
  - { id: MI1, name: Davide Baldassarri, email: baldassarri@example.org, role: infermiere, ward: medicina, skills: [als], balanceHours: -3, nightsToDate: 7, weekendsToDate: 12 }
  - { id: MI2, name: Silvia Calzolari, email: calzolari@example.org, role: infermiere, ward: medicina, skills: [als], balanceHours: 7, nightsToDate: 8, weekendsToDate: 9 }
  - { id: MI3, name: Andrea D'Amelio, email: damelio@example.org, role: infermiere, ward: medicina, skills: [als], nightsToDate: 7, weekendsToDate: 12 }
  - { id: MI4, name: Federica Evangelisti, email: evangelisti@example.org, role: infermiere, ward: medicina, skills: [als], balanceHours: 12, nightsToDate: 9, weekendsToDate: 9 }
  - { id: MI5, name: Luca Franceschi, email: franceschi@example.org, role: infermiere, ward: medicina, balanceHours: -6, nightsToDate: 9, weekendsToDate: 11 }
  - { id: MI6, name: Giorgia Gandolfi, email: gandolfi@example.org, role: infermiere, ward: medicina, balanceHours: -9, nightsToDate: 7, weekendsToDate: 11 }
  - { id: MI7, name: Stefano Innocenti, email: innocenti@example.org, role: infermiere, ward: medicina, balanceHours: -6, nightsToDate: 7, weekendsToDate: 11 }
  - { id: MI8, name: Noemi Lanzarini, email: lanzarini@example.org, role: infermiere, ward: medicina, balanceHours: -3, nightsToDate: 8, weekendsToDate: 10 }
  - { id: MI9, name: Valeria Malaguti, email: malaguti@example.org, role: infermiere, ward: medicina, fte: 0.5, balanceHours: -3, nightsToDate: 4, weekendsToDate: 6 }
  - { id: MO1, name: Enrico Nanetti, email: nanetti@example.org, role: oss, ward: medicina, nightsToDate: 9, weekendsToDate: 12 }
  - { id: MO2, name: Ilaria Ottaviani, email: ottaviani@example.org, role: oss, ward: medicina, balanceHours: 12, nightsToDate: 8, weekendsToDate: 10 }
  - { id: MO3, name: Pietro Pancaldi, email: pancaldi@example.org, role: oss, ward: medicina, balanceHours: -6, nightsToDate: 10, weekendsToDate: 11 }
  - { id: MO4, name: Serena Querzola, email: querzola@example.org, role: oss, ward: medicina, nightsToDate: 9, weekendsToDate: 9 }
  - { id: MO5, name: Tommaso Righetti, email: righetti@example.org, role: oss, ward: medicina, balanceHours: -3, nightsToDate: 9, weekendsToDate: 10 }
  - { id: MO6, name: Carla Sabattini, email: sabattini@example.org, role: oss, ward: medicina, balanceHours: 4, nightsToDate: 10, weekendsToDate: 11 }
  - { id: MO7, name: Nicolò Tagliavini, email: tagliavini@example.org, role: oss, ward: medicina, fte: 0.75, balanceHours: 4, nightsToDate: 8, weekendsToDate: 8 }
  - { id: MO8, name: Beatrice Ugolini, email: ugolini@example.org, role: oss, ward: medicina, rules: { canWorkNights: false }, balanceHours: -6, weekendsToDate: 11 }
  # Chirurgia
  - { id: CC1, name: Michela Venturoli, email: venturoli@example.org, role: coordinatore, ward: chirurgia }
  - { id: CI1, name: Fabio Zanarini, email: zanarini@example.org, role: infermiere, ward: chirurgia, skills: [als], nightsToDate: 7, weekendsToDate: 9 }
  - { id: CI2, name: Elena Arcangeli, email: arcangeli@example.org, role: infermiere, ward: chirurgia, skills: [als], balanceHours: 7, nightsToDate: 9, weekendsToDate: 12 }
  - { id: CI3, name: Simone Bonfiglioli, email: bonfiglioli@example.org, role: infermiere, ward: chirurgia, skills: [als], balanceHours: 2, nightsToDate: 8, weekendsToDate: 10 }
  - { id: CI4, name: Daniela Cremonini, email: cremonini@example.org, role: infermiere, ward: chirurgia, skills: [als], nightsToDate: 10, weekendsToDate: 10 }
  - { id: CI5, name: Giulio De Santis, email: desantis@example.org, role: infermiere, ward: chirurgia, balanceHours: 7, nightsToDate: 9, weekendsToDate: 10 }
  - { id: CI6, name: Alessia Fantuzzi, email: fantuzzi@example.org, role: infermiere, ward: chirurgia, balanceHours: 2, nightsToDate: 10, weekendsToDate: 11 }
  - { id: CI7, name: Renato Guidotti, email: guidotti@example.org, role: infermiere, ward: chirurgia, balanceHours: 12, nightsToDate: 8, weekendsToDate: 11 }
  - { id: CI8, name: Miriam Lambertini, email: lambertini@example.org, role: infermiere, ward: chirurgia, fte: 0.75, nightsToDate: 5, weekendsToDate: 8 }
  - { id: CO1, name: Claudio Mazzanti, email: mazzanti@example.org, role: oss, ward: chirurgia, balanceHours: -3, weekendsToDate: 10, rules: { canWorkNights: false } }
  - { id: CO2, name: Sonia Neri, email: neri@example.org, role: oss, ward: chirurgia, weekendsToDate: 11, rules: { canWorkNights: false } }
  - { id: CO3, name: Viola Orlandini, email: orlandini@example.org, role: oss, ward: chirurgia, balanceHours: -9, weekendsToDate: 11, rules: { canWorkNights: false } }
  - { id: CO4, name: Ettore Pedrelli, email: pedrelli@example.org, role: oss, ward: chirurgia, fte: 0.5, balanceHours: 7, weekendsToDate: 4, rules: { canWorkNights: false } }
  # Riabilitazione
  - { id: RI1, name: Patrizia Rimondi, email: rimondi@example.org, role: infermiere, ward: riabilitazione, weekendsToDate: 11 }
  - { id: RI2, name: Lorenzo Scarpellini, email: scarpellini@example.org, role: infermiere, ward: riabilitazione, weekendsToDate: 11 }
  - { id: RI3, name: Anna Tinarelli, email: tinarelli@example.org, role: infermiere, ward: riabilitazione, balanceHours: 2, weekendsToDate: 9 }
  - { id: RI4, name: Greta Vignoli, email: vignoli@example.org, role: infermiere, ward: riabilitazione, fte: 0.5, balanceHours: 2, weekendsToDate: 6 }
  - { id: RO1, name: Mauro Zucchelli, email: zucchelli@example.org, role: oss, ward: riabilitazione, balanceHours: 2, nightsToDate: 8, weekendsToDate: 12 }
  - { id: RO2, name: Cecilia Amadori, email: amadori@example.org, role: oss, ward: riabilitazione, nightsToDate: 9, weekendsToDate: 10 }
  - { id: RO3, name: Filippo Bergonzoni, email: bergonzoni@example.org, role: oss, ward: riabilitazione, balanceHours: 7, nightsToDate: 9, weekendsToDate: 10 }
  - { id: RO4, name: Nadia Cavazza, email: cavazza@example.org, role: oss, ward: riabilitazione, balanceHours: -3, nightsToDate: 10, weekendsToDate: 10 }
  - { id: RO5, name: Edoardo Donati, email: donati@example.org, role: oss, ward: riabilitazione, balanceHours: 2, nightsToDate: 7, weekendsToDate: 11 }
  - { id: RO6, name: Letizia Farnè, email: farne@example.org, role: oss, ward: riabilitazione, nightsToDate: 10, weekendsToDate: 10 }
  - { id: RF1, name: Oscar Grandi, email: grandi@example.org, role: fisioterapista, ward: riabilitazione, balanceHours: 2 }
  - { id: RF2, name: Ottavia Lolli, email: lolli@example.org, role: fisioterapista, ward: riabilitazione, balanceHours: 2 }
  - { id: RF3, name: Bruno Minghetti, email: minghetti@example.org, role: fisioterapista, ward: riabilitazione, fte: 0.5, balanceHours: -3 }

# Of the lines that ask for the same people, the one with the most specific days applies.
# prettier-ignore
demand:
  - { ward: medicina, shift: M, roles: [infermiere], min: 2 }
  - { ward: medicina, shift: M, roles: [infermiere], min: 1, days: [sun, holiday] }
  - { ward: medicina, shift: M, roles: [infermiere], skill: als, min: 1, days: [mon, tue, wed, thu, fri] }
  - { ward: medicina, shift: P, roles: [infermiere], min: 1 }
  - { ward: medicina, shift: P, roles: [infermiere], min: 2, days: [mon, tue, wed, thu] }
  - { ward: medicina, shift: N, roles: [infermiere], min: 1, max: 1 }
  - { ward: medicina, shift: M, roles: [oss], min: 2 }
  - { ward: medicina, shift: P, roles: [oss], min: 1 }
  - { ward: medicina, shift: N, roles: [oss], min: 1, max: 1 }
  # Nobody replaces a coordinator, so the shift is open on workdays but not required.
  - { ward: medicina, shift: G, roles: [coordinatore], min: 0, max: 1, days: [mon, tue, wed, thu, fri] }
  - { ward: medicina, shift: G, roles: [coordinatore], min: 0, days: [holiday] }

  - { ward: chirurgia, shift: M, roles: [infermiere], min: 2 }
  - { ward: chirurgia, shift: M, roles: [infermiere], min: 1, days: [sat, sun, holiday] }
  - { ward: chirurgia, shift: M, roles: [infermiere], skill: als, min: 1, days: [mon, tue, wed, thu, fri] }
  - { ward: chirurgia, shift: P, roles: [infermiere], min: 1 }
  - { ward: chirurgia, shift: N, roles: [infermiere], min: 1, max: 1 }
  - { ward: chirurgia, shift: M, roles: [oss], min: 1 }
  - { ward: chirurgia, shift: P, roles: [oss], min: 1 }
  - { ward: chirurgia, shift: G, roles: [coordinatore], min: 0, max: 1, days: [mon, tue, wed, thu, fri] }
  - { ward: chirurgia, shift: G, roles: [coordinatore], min: 0, days: [holiday] }

  - { ward: riabilitazione, shift: M, roles: [infermiere], min: 1 }
  - { ward: riabilitazione, shift: P, roles: [infermiere], min: 1 }
  - { ward: riabilitazione, shift: M, roles: [oss], min: 1 }
  - { ward: riabilitazione, shift: P, roles: [oss], min: 1 }
  - { ward: riabilitazione, shift: N, roles: [oss], min: 1, max: 1 }
  - { ward: riabilitazione, shift: G, roles: [fisioterapista], min: 1, max: 3, days: [mon, tue, wed, thu, fri] }
  - { ward: riabilitazione, shift: G, roles: [fisioterapista], min: 0, days: [holiday] }

absences:
  - { employee: MI3, from: 2027-03-08, to: 2027-03-14, kind: ferie }
  - { employee: MO4, from: 2027-02-26, to: 2027-03-04, kind: ferie }
  - { employee: CI5, from: 2027-03-22, to: 2027-03-28, kind: ferie }
  - { employee: CO2, from: 2027-03-15, to: 2027-03-17, kind: ferie }
  - { employee: RO1, from: 2027-03-18, to: 2027-03-23, kind: ferie }
  - { employee: RF2, from: 2027-03-25, to: 2027-03-26, kind: corso }
  # Three hours off: no shift may overlap them, but the day is not lost.
  - { employee: CI1, from: 2027-03-11, start: '09:00', end: '12:00', kind: permesso }
  # Not available, and the hours are still owed.
  - { employee: MI9, from: 2027-03-05, to: 2027-03-06, hoursPerDay: 0 }

locks:
  - { employee: MI2, date: 2027-03-09, kind: must, shift: M }
  - { employee: CI3, date: 2027-03-16, kind: must, shift: P, ward: medicina }
  - { employee: RO5, date: 2027-03-12, kind: forbid, shift: N }
  - { employee: MO1, date: 2027-03-20, kind: forbid }

preferences:
  - { employee: MI4, date: 2027-03-28, kind: avoid, weight: 3 }
  - { employee: MI7, date: 2027-03-13, kind: want, shift: M }
  - { employee: MO3, date: 2027-03-27, kind: avoid, shift: N, weight: 2 }
  - { employee: MO6, date: 2027-03-08, kind: want, shift: P }
  - { employee: CI4, date: 2027-03-19, kind: avoid }
  - { employee: CI7, date: 2027-03-06, kind: want, shift: N }
  - { employee: CO3, date: 2027-03-21, kind: avoid, weight: 2 }
  - { employee: RI1, date: 2027-03-24, kind: want, shift: M }
  - { employee: RO2, date: 2027-03-14, kind: avoid }

history:
  - { employee: MI1, date: 2027-02-26, state: P }
  - { employee: MI1, date: 2027-02-27, state: M }
  - { employee: MI1, date: 2027-02-28, state: N }
  - { employee: MI5, date: 2027-02-26, state: M }
  - { employee: MI5, date: 2027-02-27, state: N }
  - { employee: MI5, date: 2027-02-28, state: SN }
  - { employee: MI6, date: 2027-02-26, state: M }
  - { employee: MI6, date: 2027-02-27, state: P }
  - { employee: MI6, date: 2027-02-28, state: P }
  - { employee: MO2, date: 2027-02-26, state: P }
  - { employee: MO2, date: 2027-02-27, state: N }
  - { employee: MO2, date: 2027-02-28, state: N }
  - { employee: MO4, date: 2027-02-26, state: F }
  - { employee: MO4, date: 2027-02-27, state: F }
  - { employee: MO4, date: 2027-02-28, state: R }
  - { employee: CI2, date: 2027-02-26, state: M }
  - { employee: CI2, date: 2027-02-27, state: M }
  - { employee: CI2, date: 2027-02-28, state: N }
  - { employee: CI6, date: 2027-02-26, state: N }
  - { employee: CI6, date: 2027-02-27, state: SN }
  - { employee: CI6, date: 2027-02-28, state: R }
  - { employee: CO1, date: 2027-02-26, state: M }
  - { employee: CO1, date: 2027-02-27, state: M }
  - { employee: CO1, date: 2027-02-28, state: P }
  - { employee: RI2, date: 2027-02-26, state: M }
  - { employee: RI2, date: 2027-02-27, state: P }
  - { employee: RI2, date: 2027-02-28, state: P }
  - { employee: RO3, date: 2027-02-26, state: R }
  - { employee: RO3, date: 2027-02-27, state: M }
  - { employee: RO3, date: 2027-02-28, state: N }
