/* 😀 */ let café = `a ${f({b: `c`})}
d`;
