# The recommended values of EN 1997-1:2004 Annex A. A design approach chooses among the sets.
abstract: true
extends: common
edition: EN 1997-1:2004 with its recommended values; EN 1990:2002

values:
  cases:
    EQU: {actions: EQU, materials: EQU}
    UPL: {actions: UPL, materials: UPL}
    HYD: {actions: HYD}

  actions:
    A1:
      clause: EN 1997-1 Table A.3
      G_unfavourable: 1.35
      G_favourable: 1.0
      Q: 1.5
      A: &accidental {value: 1.0, clause: EN 1990 6.4.3.3}
      xi: {value: 0.85, clause: EN 1990 Table A1.2(B)}
    A2: {G_unfavourable: 1.0, G_favourable: 1.0, Q: 1.3, A: *accidental, clause: EN 1997-1 Table A.3}
    EQU: {G_unfavourable: 1.1, G_favourable: 0.9, Q: 1.5, A: *accidental, clause: EN 1997-1 Table A.1}
    UPL: {G_unfavourable: 1.0, G_favourable: 0.9, Q: 1.5, A: *accidental, clause: EN 1997-1 Table A.15}
    HYD: {G_unfavourable: 1.35, G_favourable: 0.9, Q: 1.5, A: *accidental, clause: EN 1997-1 Table A.17}

  materials:
    M1: {phi: 1.0, c: 1.0, cu: 1.0, clause: EN 1997-1 Table A.4}
    M2: {phi: 1.25, c: 1.25, cu: 1.4, clause: EN 1997-1 Table A.4}
    EQU: {phi: 1.25, c: 1.25, cu: 1.4, clause: EN 1997-1 Table A.2}
    UPL: {phi: 1.25, c: 1.25, cu: 1.4, clause: EN 1997-1 Table A.16}

  resistances:
    R1: &unfactored
      bearing: {value: 1.0, clause: EN 1997-1 Table A.5}
      sliding: {value: 1.0, clause: EN 1997-1 Table A.5}
      earth: {value: 1.0, clause: EN 1997-1 Table A.13}
      slope: {value: 1.0, clause: EN 1997-1 Table A.14}
    R2:
      bearing: {value: 1.4, clause: EN 1997-1 Table A.5}
      sliding: {value: 1.1, clause: EN 1997-1 Table A.5}
      earth: {value: 1.4, clause: EN 1997-1 Table A.13}
      slope: {value: 1.1, clause: EN 1997-1 Table A.14}
    R3: *unfactored

  # The standard leaves factors on strength and resistance in an accident to the designer, so those stay as above.
  situations:
    accidental:
      actions:
        clause: EN 1997-1 2.4.7.1
        unconfirmed: true
        A1: &one {G_unfavourable: 1.0, G_favourable: 1.0, Q: 1.0}
        A2: *one
        EQU: *one
        UPL: *one
        HYD: *one
