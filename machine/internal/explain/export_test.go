package explain

// Explanations lets the tests see the table.
var Explanations = explanations
