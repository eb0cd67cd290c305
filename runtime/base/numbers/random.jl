# The methods of these two are in Random, and are always there.

export rand, randn

function rand end
function randn end
