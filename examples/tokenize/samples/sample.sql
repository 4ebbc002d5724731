-- Keywords ignore case.
SELECT city, 'two
lines'
from places WHERE height >= 408.5 AND city <> 'Zürich';
