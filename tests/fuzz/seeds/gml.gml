# note
Creator "x" graph [ directed 1 node [ id 1 label "A &amp; &#233; \"b\" c" graphics [ x 1 ] attributes [ k 1 ] ]
node [ id "b" LabelGraphics [ text "B" ] graph [ node [ id 3 ] ] ] edge [ source 1 target "b" weight 2.5 directed 0 ] ]
