<?xml version="1.0" encoding="UTF-8"?>
<ntl version="1">
  <record>
    <title field="title">Tide Tables</title>
    <creator.creatorPersonal field="creator">Example, Ann</creator.creatorPersonal>
    <creator.creatorPersonal field="creator">Brontë, Emily</creator.creatorPersonal>
    <publisher.publisherCorporate field="publisher">Harbour Libary</publisher.publisherCorporate>
    <date.created field="date" scheme="ISO8601" item-scheme="yyyy-mm-dd">2020-03-05</date.created>
    <language field="language" scheme="ISO639-2/B" stored="en">eng</language>
    <subject field="subject">Tides</subject>
    <subject field="subject">Boats</subject>
    <description.abstract field="description">=SUM(A1) &amp; more</description.abstract>
    <record.createdBy field="ntl.createdBy">Front desk</record.createdBy>
    <record.createdDate field="ntl.createdDate">2026-12-21</record.createdDate>
    <record.modifiedBy field="ntl.modifiedBy">Front desk</record.modifiedBy>
    <record.modified field="ntl.modifiedDate">2026-12-21</record.modified>
    <daisy field="uid">test-two-1</daisy>
    <daisy field="sourceDate">1999</daisy>
    <daisy field="narrator">Example, Voice</daisy>
    <daisy field="prod:shelf">B7</daisy>
    <daisy field="prod:ntl.title.alternative">Other Tides</daisy>
  </record>
</ntl>
