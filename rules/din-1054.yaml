# The values are those of BS-P (persistent). BS-T (transient) and BS-A (accidental) follow under `situations`.
title: Eurocode 7 with DIN 1054
edition: DIN EN 1997-1 (EN 1997-1:2004) with DIN 1054:2021; DIN 4017:2006
extends: common

values:
  combination:
    expression: {value: "6.10", clause: German NA to EN 1990, unconfirmed: true}

  cases:
    clause: DIN 1054
    GEO-2: {actions: GEO-2, resistances: GEO-2, factor_effects: true}
    GEO-3: {actions: GEO-3, materials: GEO-3}
    EQU: {actions: EQU}
    UPL: {actions: UPL}
    HYD: {actions: HYD}

  verifications:
    ground: [GEO-2]
    eccentricity: [SLS]
    overall_stability: [GEO-3]

  actions:
    clause: DIN 1054 Table A 2.1
    GEO-2:
      G_unfavourable: 1.35
      G_favourable: {value: 1.0, unconfirmed: true}
      Q: 1.5
      # Taken as for a variable action in BS-A, which is the more cautious reading.
      A: {value: 1.1, unconfirmed: true}
    GEO-3: {G_unfavourable: 1.0, G_favourable: 1.0, Q: 1.3, A: 1.0, unconfirmed: true}
    EQU:
      G_unfavourable: 1.1
      G_favourable: 0.9
      Q: {value: 1.5, unconfirmed: true}
      A: {value: 1.0, unconfirmed: true}
    UPL: &water {G_unfavourable: 1.05, G_favourable: 0.95, Q: 1.5, A: 1.0, unconfirmed: true}
    HYD: *water

  materials:
    GEO-3: {phi: 1.25, c: 1.25, cu: 1.25, clause: DIN 1054 Table A 2.2, unconfirmed: true}

  resistances:
    GEO-2:
      clause: DIN 1054 Table A 2.3
      bearing: 1.4
      sliding: {value: 1.1, unconfirmed: true}
      earth: {value: 1.4, unconfirmed: true}

  psi:
    other: {psi_0: 0.8, psi_1: 0.7, psi_2: 0.5, clause: German NA to EN 1990, unconfirmed: true}

  situations:
    unconfirmed: true
    transient:
      actions:
        clause: DIN 1054 Table A 2.1
        GEO-2: {G_unfavourable: 1.2, Q: 1.3}
        GEO-3: {Q: 1.2}
        EQU: {G_unfavourable: 1.05, G_favourable: 0.9, Q: 1.25}
        UPL: &water_transient
          G_unfavourable: 1.05
          G_favourable: {value: 0.95, unconfirmed: false}
          Q: 1.3
        HYD: *water_transient
      materials:
        GEO-3: {phi: 1.15, c: 1.15, cu: 1.15, clause: DIN 1054 Table A 2.2}
      resistances:
        GEO-2: {bearing: 1.3, sliding: 1.1, earth: 1.3, clause: DIN 1054 Table A 2.3}
    accidental:
      actions:
        clause: DIN 1054 Table A 2.1
        GEO-2: {G_unfavourable: 1.1, Q: 1.1}
        GEO-3: {Q: 1.0}
        EQU: &stability {G_unfavourable: 1.0, G_favourable: 0.95, Q: 1.0}
        UPL: *stability
        HYD: *stability
      materials:
        GEO-3: {phi: 1.1, c: 1.1, cu: 1.1, clause: DIN 1054 Table A 2.2}
      resistances:
        GEO-2: {bearing: 1.2, sliding: 1.1, earth: 1.2, clause: DIN 1054 Table A 2.3}
