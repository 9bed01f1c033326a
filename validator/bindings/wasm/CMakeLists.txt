add_executable(pngvet_wasm exports.cpp)
target_link_libraries(pngvet_wasm PRIVATE pngvet_internals)
set_target_properties(pngvet_wasm PROPERTIES OUTPUT_NAME pngvet SUFFIX .wasm)

set(exports version rules_json policy_named policy_from_text new_with_policy feed has_failed finish
    get_json clean_new fix_new edit_get_bytes edit_get_size edit_get_json get_text get_advice
    visible policy_with_readers policy_needs_program reader_titles
    inspector_new inspector_feed inspector_finish)
list(TRANSFORM exports PREPEND --export=pngvet_)
list(JOIN exports , exports)
# With the stack at the bottom of memory, overflowing it traps.
target_link_options(pngvet_wasm PRIVATE -mexec-model=reactor -s
                    LINKER:${exports},--export=malloc,--export=free,--stack-first,-z,stack-size=1048576)
