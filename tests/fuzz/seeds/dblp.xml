<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE dblp SYSTEM "dblp.dtd" [<!ENTITY a "b"><!ENTITY % p "c"><!ATTLIST article x CDATA "y">]>
<dblp><article key="&auml;"><author>J&ouml;rg &#197;s</author><author>Wu, Bo</author><title>H<sub>2</sub>O</title></article>
<www><author>A</author></www><book><editor>E</editor></book></dblp>
