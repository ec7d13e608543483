# Two machine foundations. The figures are made up for this example.
format: 1
project:
  title: Compressor house
  site: A level site, with the machines in an unheated hall.
standard: din-1054
required_plugins: [vibration]

soils:
  sand: {group: SE, gamma: 18, gamma_sat: 20, phi: 32.5, Es: 60 MPa}

profiles:
  BH1:
    water_depth: 6
    layers: [{soil: sand, bottom: 25}]

elements:
  - id: M1
    type: machine_foundation
    description: Piston compressor, measured after erection
    profile: BH1
    width: 2.5
    length: 4.0
    height: 1.4
    depth: 1.0
    machine_weight: 8 t
    speed: 600 rpm
    force: 18
    amplitude_limit: 0.05 mm
    surface_wave_speed: 180
    test:
      exciter: unbalance
      curve: # Hz, mm
        - [8, 0.0066]
        - [12, 0.0182]
        - [15, 0.0348]
        - [18, 0.0641]
        - [20, 0.0852]
        - [22, 0.0907]
        - [24, 0.0862]
        - [27, 0.0781]
        - [31, 0.0638]
        - [36, 0.0556]
        - [42, 0.0527]

  - id: M2
    type: machine_foundation
    description: Fan, estimated from the wave speed
    profile: BH1
    width: 2.0
    length: 3.0
    height: 1.2
    depth: 1.0
    machine_weight: 30
    speed: 3000 rpm
    force: 12
    amplitude_limit: 20 µm
    shear_wave_speed: 195
    poisson: 0.3
