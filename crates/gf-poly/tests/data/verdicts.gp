\\ Writes verdicts.txt with PARI/GP: gp -q verdicts.gp > verdicts.txt
\\ A row is q, the polynomial as a base-q number in hex, the verdict, the order of x (0: none), and the factor degrees.
setrand(1);
fields = [[2,0,200], [2,0,64], [2,0,130], [3,0,30], [5,0,16], [7,0,12], [65537,0,5], [2^64-59,0,3], [2,t^2+t+1,24], [2,t^3+t+1,16], [3,t^2+2*t+2,12], [5,t^2+4*t+2,8], [2,t^8+t^4+t^3+t^2+1,8]];
order(f, q) = {
  my(F = factor(f), e = 1);
  if (polcoef(f, 0) == 0, return(0));
  for (i = 1, #F~,
    my(n = q^poldegree(F[i,1]) - 1, y = Mod(pollead(f) * x, F[i,1]));
    foreach(factor(n)[,1], r, while (n % r == 0 && lift(y^(n/r)) == 1, n /= r));
    e = lcm(e, n));
  my(p = factor(q)[1,1], t = 1); while (t < vecmax(F[,2]), t *= p); e * t;
}
{
for (i = 0, 2079,
  my([p, m, top] = fields[i % #fields + 1], g = if (m, ffgen(m * Mod(1, p)), ffgen(p)), q = if (m, p^poldegree(m), p));
  my(draw = d -> g^0 * x^d + Pol(vector(d, j, random(g))), d = 1 + random(top), f = draw(d));
  if (i % 3, while (!polisirreducible(f), f = draw(d)), i % 5 == 0, f = draw(1 + d \ 2) * draw(1 + random(3))^(2 + random(4)));
  my(F = factor(f), e = order(f, q), degrees = vecsort(concat(vector(#F~, j, vector(F[j,2], k, poldegree(F[j,1]))))));
  my(number = fromdigits(apply(c -> subst((c + 0 * g).pol, variable(g.mod), p), Vec(f)), q));
  printf("%d %x %s %d %s\n", q, number, if (#degrees > 1, "reducible", e == q^poldegree(f) - 1, "primitive", "irreducible"), e, strjoin(degrees, ",")));
}
quit
