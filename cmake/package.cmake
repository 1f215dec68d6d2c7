# The Python package, the GRC files and the command: in the build tree, a wheel or a prefix.

set(source_package ${PROJECT_SOURCE_DIR}/python/halfband)
set(build_package ${PROJECT_BINARY_DIR}/python/gnuradio/halfband)

# Links, so that an edit to the source needs no build.
file(MAKE_DIRECTORY ${build_package})
file(GLOB old_entries ${build_package}/*)
foreach(entry ${old_entries})
    if(IS_SYMLINK ${entry})
        file(REMOVE ${entry})
    endif()
endforeach()
file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${source_package} ${source_package}/*)
list(REMOVE_ITEM entries bindings __pycache__)
foreach(entry ${entries})
    file(CREATE_LINK ${source_package}/${entry} ${build_package}/${entry} SYMBOLIC RESULT ignored)
endforeach()
set_target_properties(_kernels _blocks PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${build_package})

set(grc_files ${build_package}/grc_blocks)
file(GLOB_RECURSE grc_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/grc/*.py)
add_custom_command(
    OUTPUT grc.stamp
    COMMAND ${Python_EXECUTABLE} -B ${PROJECT_SOURCE_DIR}/grc/generate.py ${grc_files}
    COMMAND ${CMAKE_COMMAND} -E touch grc.stamp
    DEPENDS ${grc_sources} COMMENT "Generating the GRC files" VERBATIM)
add_custom_target(grc_files DEPENDS grc.stamp)
add_dependencies(_blocks grc_files)

if(SKBUILD)
    set(GR_PYTHON_DIR .)
elseif(NOT GR_PYTHON_DIR)
    execute_process(
        COMMAND ${Python_EXECUTABLE} ${CMAKE_CURRENT_LIST_DIR}/site_directory.py ${CMAKE_INSTALL_PREFIX}
        OUTPUT_VARIABLE GR_PYTHON_DIR OUTPUT_STRIP_TRAILING_WHITESPACE)
endif()
set(package ${GR_PYTHON_DIR}/gnuradio/halfband)

install(TARGETS _kernels _blocks DESTINATION ${package})
install(DIRECTORY ${source_package}/ DESTINATION ${package}
        PATTERN bindings EXCLUDE PATTERN __pycache__ EXCLUDE)
# `gr_halfband register` hands these to GRC wherever GRC does not look in the prefix.
install(DIRECTORY ${grc_files} DESTINATION ${package})

if(SKBUILD AND conda_prefix)
    # Here pip's prefix is GRC's too, so there is nothing to register.
    file(RELATIVE_PATH blocks ${conda_prefix} ${conda_libraries}/share/gnuradio/grc/blocks)
    install(DIRECTORY ${grc_files}/ DESTINATION ${SKBUILD_DATA_DIR}/${blocks})
elseif(NOT SKBUILD)
    install(DIRECTORY ${grc_files}/ DESTINATION ${CMAKE_INSTALL_DATADIR}/gnuradio/grc/blocks)
    install(DIRECTORY examples/ DESTINATION ${CMAKE_INSTALL_DATADIR}/gnuradio/examples/halfband
            PATTERN __pycache__ EXCLUDE)

    get_filename_component(site ${GR_PYTHON_DIR} ABSOLUTE BASE_DIR ${CMAKE_INSTALL_PREFIX})
    file(RELATIVE_PATH site_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${site})
    configure_file(${CMAKE_CURRENT_LIST_DIR}/gr_halfband.in gr_halfband @ONLY)
    install(PROGRAMS ${PROJECT_BINARY_DIR}/gr_halfband TYPE BIN)

    # A project that includes this one may have such a target already.
    if(NOT TARGET uninstall)
        add_custom_target(uninstall VERBATIM
            COMMAND ${CMAKE_COMMAND} -DMANIFEST=${CMAKE_BINARY_DIR}/install_manifest.txt
                    -P ${CMAKE_CURRENT_LIST_DIR}/uninstall.cmake)
    endif()
endif()
