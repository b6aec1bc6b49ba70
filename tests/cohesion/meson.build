definitions = declare_dependency(
  link_with: static_library('definitions', 'definitions.c', dependencies: support),
  dependencies: support,
)
foreach name : ['numbers']
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: definitions), suite: 'cohesion',
       kwargs: test_defaults)
endforeach
