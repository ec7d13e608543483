title: Eurocode 7 with the UK National Annex
edition: BS EN 1997-1:2004 and its UK National Annex, for buildings; BS EN 1990:2002
extends: en1997-da1

values:
  actions:
    A1:
      clause: UK NA to EN 1990
      unconfirmed: true
      G_unfavourable: 1.35
      G_favourable: 1.0
      Q: 1.5
      xi: 0.925
    A2: {G_unfavourable: 1.0, G_favourable: 1.0, Q: 1.3, clause: UK NA to EN 1990, unconfirmed: true}
    UPL:
      G_unfavourable: {value: 1.1, clause: UK NA to EN 1997-1}
    HYD: {G_unfavourable: 1.35, G_favourable: 0.9, Q: 1.5, clause: UK NA to EN 1997-1, unconfirmed: true}

  materials:
    EQU: {phi: 1.1, c: 1.1, cu: 1.2, clause: UK NA to EN 1997-1, unconfirmed: true}

  resistances:
    R1: {bearing: 1.0, sliding: 1.0, earth: 1.0, slope: 1.0, clause: UK NA to EN 1997-1, unconfirmed: true}

  psi:
    clause: UK NA to EN 1990
    unconfirmed: true
    wind: {psi_0: 0.5}
    H: {psi_0: 0.7}
