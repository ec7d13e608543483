# A geocheck submission. Check it with:  geocheck check submission.yaml --report report.pdf
# For completion and help in an editor:  geocheck schema > geocheck.schema.json
# yaml-language-server: $schema=geocheck.schema.json
#
# A bare number is in kN, m, kPa, kN/m³ or degrees. Any quantity may carry its own unit instead: 40 MPa, 25 mm.
# Soil values and loads are characteristic. Replace every value below with your own.
format: 1

project:
  title: My first check
  revision: A
  # Your own text for the report: site, ground, structure, assumptions, supervision, monitoring.
  site: Describe the site and its surroundings here.

standard: uk-na # `geocheck standards` lists the others
situation: persistent # or transient, accidental

soils:
  # Give only what is known. A check that misses a value is reported as not checked, never dropped.
  sand:
    group: SE # DIN 18196
    gamma: 18 # unit weight
    gamma_sat: 20 # below the water table
    phi: 32.5 # effective friction angle
    Es: 60 MPa # constrained modulus
    # A clay also needs c and cu.

profiles:
  BH1:
    water_depth: 3.0 # leave out if dry
    layers: # from the surface down, at least as deep as the ground could fail
      - {soil: sand, bottom: 20}

elements:
  - id: F1
    type: footing
    profile: BH1
    shape: rectangle # or strip, circle
    width: 2.0
    length: 2.5
    depth: 1.0 # of the base
    thickness: 0.6 # loads act on top of the slab; without this, they are totals at the base
    loads:
      - {name: dead, kind: permanent, V: 700}
      - {name: imposed, kind: variable, category: B, V: 250}
      # H_width acts along the width, and M_width moves the resultant the same way.
      - {name: wind, kind: variable, category: wind, H_width: 30, M_width: 45}
