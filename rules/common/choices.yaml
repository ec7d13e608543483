# How the report words the choices of a `one_of`. A choice that is not listed is shown as it is written.
glossary:
  choices.annex_c: EN 1997-1 Annex C
  choices.annex_d: EN 1997-1 Annex D
  choices.at_rest: at rest
  choices.both: both forms
  choices.characteristic_weights: characteristic weights
  choices.coulomb: Coulomb
  choices.cube_root: cube-root rule
  choices.design_weights: design weights
  choices.din_4017: DIN 4017
  choices.kerns: first and second kern
  choices.pregl: Pregl
  choices.seepage_force: seepage force
  choices.sides: a share of each side
  choices.total_stress: total stress
