# Prints a member of query.json, such as KEYS=layout.planes.0.stride. CMake has a JSON parser of its own,
# so the tool's JSON is judged by someone else's.
file(READ query.json document)
string(REPLACE "." ";" keys "${KEYS}")
string(JSON value GET "${document}" ${keys})
file(WRITE query.value "${value}")
