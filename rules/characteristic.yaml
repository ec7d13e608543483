# For back-analysis and comparison with textbooks. The one case names no set of factors, so every factor is 1.
title: Characteristic values, without partial factors
edition: The methods of EN 1997-1:2004
extends: common
verifies_design: false

values:
  cases:
    characteristic: {serviceability: false}
  verifications:
    ground: [characteristic]
    eccentricity: [characteristic]
    overall_stability: [characteristic]
    equilibrium: [characteristic]
    uplift: [characteristic]
    heave: [characteristic]
    serviceability: [characteristic]
