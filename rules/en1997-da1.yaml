title: Eurocode 7, Design Approach 1
extends: en1997

values:
  cases:
    clause: EN 1997-1 2.4.7.3.4.2
    DA1-1: {actions: A1, materials: M1, resistances: R1}
    DA1-2: {actions: A2, materials: M2, resistances: R1}
  verifications:
    ground: [DA1-1, DA1-2]
    eccentricity: [DA1-1, DA1-2]
    overall_stability: [DA1-1, DA1-2]
