# The ground model, which every submission for this site includes.
soils:
  sand: {description: Medium dense sand, group: SE, gamma: 18, gamma_sat: 20, phi: 34, phi_cv: 31, Es: 50 MPa}
  gravel: {description: Dense sandy gravel, group: GW, gamma: 20, gamma_sat: 22, phi: 37, phi_cv: 33, Es: 100 MPa}

profiles:
  BH1:
    water_depth: 2.5
    layers: [{soil: sand, bottom: 5}, {soil: gravel, bottom: 20}]
  BH2:
    water_depth: 2.0
    layers: [{soil: sand, bottom: 3.5}, {soil: gravel, bottom: 20}]
