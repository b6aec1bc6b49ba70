test('fuzz', executable('test-fuzz', 'test-fuzz.c', 'target.c', dependencies: support), suite: 'formats',
     kwargs: test_defaults)

if cc.get_id() == 'clang'
  executable('libfuzzer', 'libfuzzer.c', 'target.c', dependencies: support, link_args: '-fsanitize=fuzzer',
             build_by_default: false)
endif
