# Prepares a public header for Doxygen.

# The comment that opens a header describes the file.
1,/^#pragma once/ s|^//|///|
1 s|^///|/// \\file\n///|

# Internals are hidden: detail namespaces, definitions outside their namespace or class, and non-public members.
/^namespace (pixlayout::)?detail \{/,/^\} \/\/ namespace (pixlayout::)?detail$/ s/.*//
/^[^ /][^(]* \w+::\w+\(.*\{$/,/^\}/ s/.*//
/^(protected|private):/,/^\};/ { /^\};/! s/.*// }

# ViewBase stays, because View and AnyView inherit public members from it.
s/detail::held/detail/
/using Base::/ s/.*//
