title: Eurocode 7, Design Approach 3
extends: en1997

values:
  cases:
    DA3: {actions: A1, geotechnical_actions: A2, materials: M2, resistances: R3, clause: EN 1997-1 2.4.7.3.4.4}
  verifications:
    ground: [DA3]
    eccentricity: [DA3]
    overall_stability: [DA3]
