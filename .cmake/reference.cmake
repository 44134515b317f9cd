# The target `reference` builds the API reference from the headers' comments, into reference/ in the build folder.

find_package(Doxygen 1.9 QUIET)
if(NOT DOXYGEN_FOUND)
  message(STATUS "Doxygen 1.9 or later is not installed, so there is no target `reference`")
  return()
endif()

set(DOXYGEN_HTML_OUTPUT reference)
set(DOXYGEN_GENERATE_TREEVIEW YES)
set(DOXYGEN_HAVE_DOT NO)
set(DOXYGEN_QUIET YES)
set(DOXYGEN_WARN_AS_ERROR FAIL_ON_WARNINGS)
set(DOXYGEN_WARN_FORMAT "$file:$line: $text")

# A comment's first sentence is its summary. Members keep the order of the header.
set(DOXYGEN_JAVADOC_AUTOBRIEF YES)
set(DOXYGEN_SORT_MEMBER_DOCS NO)
set(DOXYGEN_INLINE_INHERITED_MEMB YES)
set(DOXYGEN_STRIP_FROM_PATH ${PROJECT_SOURCE_DIR}/include)
set(DOXYGEN_STRIP_FROM_INC_PATH ${PROJECT_SOURCE_DIR}/include)

# Internals are left out.
set(DOXYGEN_EXCLUDE_PATTERNS ${PROJECT_SOURCE_DIR}/include/pixlayout/*/detail/*)
set(DOXYGEN_FILTER_PATTERNS "*.hpp=sed -E -f .cmake/reference.sed")
set(DOXYGEN_MACRO_EXPANSION YES)
set(DOXYGEN_EXPAND_ONLY_PREDEF YES)
set(DOXYGEN_PREDEFINED PIXLAYOUT_DETAIL_INLINE= PIXLAYOUT_DETAIL_NOINLINE= "__has_include(header)=1")
set(DOXYGEN_SEARCH_INCLUDES NO)

doxygen_add_docs(reference include docs/reference.dox COMMENT "Writing ${PROJECT_BINARY_DIR}/reference/index.html")
