values:
  bearing:
    method: {value: din_4017, clause: DIN 4017}
    depth_ratio_max: {value: 2, clause: DIN 4017}
    sliding: {phi_cap: 35, phi_cv_cap: 35, clause: DIN 1054, unconfirmed: true}
    eccentricity:
      clause: DIN 1054 A 6.6.5
      # The limits along one side are confirmed; their form for loads eccentric both ways is not.
      method: {value: kerns, unconfirmed: true}
      side_divisor: 3
      radius_share: {value: 0.59, unconfirmed: true}
