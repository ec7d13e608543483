# An invented project, whose ground model, footings and loads stand in files of their own.
format: 1
project:
  title: Primary school, foundations
  designer: The geotechnical designer
  structure: A two-storey frame on pad footings. The loads are the structural engineer's characteristic reactions.
standard: uk-na

include: school/ground.yaml

tables:
  - file: school/footings.csv
    holds: footings
    defaults: {thickness: 0.6}
  - file: school/loads.csv
    holds: loads
    columns: {Column: element, Fz: V, Fx: H_width, My: M_width}
