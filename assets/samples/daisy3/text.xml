<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE dtbook PUBLIC "-//NISO//DTD dtbook 2005-3//EN" "http://www.daisy.org/z3986/2005/dtbook-2005-3.dtd">
<dtbook xmlns="http://www.daisy.org/z3986/2005/dtbook/" version="2005-3" xml:lang="en-GB">
  <head>
    <meta name="dtb:uid" content="sample-daisy3-draft" />
    <meta name="dc:Title" content="The Slow Train: A Sample Book" />
    <meta name="dc:Creator" content="Sample, Robin" />
    <meta name="dc:Language" content="en-GB" />
  </head>
  <book>
    <frontmatter>
      <doctitle id="title" smilref="part1.smil#title">The Slow Train: A Sample Book</doctitle>
      <docauthor id="author" smilref="part1.smil#author">Robin Sample</docauthor>
    </frontmatter>
    <bodymatter>
      <level1>
        <h1 id="t1" smilref="part1.smil#t1">About This Sample</h1>
        <p id="t2" smilref="part1.smil#t2">This is a sample that comes with DTB Metadata Editor. Its story, author and publishers are invented, and a synthetic voice reads its headings.</p>
        <p id="t3" smilref="part1.smil#t3">Its metadata has three faults for you to find and mend: in the date, the publisher and the copy of the identifier in the text file.</p>
      </level1>
      <level1>
        <h1 id="t4" smilref="part2.smil#t4">Outward</h1>
        <pagenum id="t5" page="normal" smilref="part2.smil#t5">1</pagenum>
        <p id="t6" smilref="part2.smil#t6">The train to the coast stopped at every station, at two farms, and once for a goose.</p>
        <pagenum id="t7" page="normal" smilref="part2.smil#t7">2</pagenum>
        <p id="t8" smilref="part2.smil#t8">By noon the passengers had shared out their sandwiches and elected a treasurer.</p>
      </level1>
      <level1>
        <h1 id="t9" smilref="part3.smil#t9">Homeward</h1>
        <pagenum id="t10" page="normal" smilref="part3.smil#t10">3</pagenum>
        <p id="t11" smilref="part3.smil#t11">There was an express back, which took forty minutes. They watched it leave, and waited for the slow one.</p>
      </level1>
    </bodymatter>
  </book>
</dtbook>
