title: Eurocode 7, Design Approach 2
extends: en1997

values:
  cases:
    DA2: {actions: A1, materials: M1, resistances: R2, clause: EN 1997-1 2.4.7.3.4.3}
  verifications:
    ground: [DA2]
    eccentricity: [DA2]
    overall_stability: [DA2]
