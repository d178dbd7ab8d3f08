package msg

// ReadFile lets the tests of the translations, which import the field catalogue and so
// must stand outside this package, read messages exactly as the product does.
var ReadFile = readFile

// PlacesOf lists the places of a wording, sorted.
var PlacesOf = placesOf
