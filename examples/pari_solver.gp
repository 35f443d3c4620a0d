\\ Puiseux solutions of linear Mahler equations over QQ, by plain linear algebra in PARI/GP.
\\ It speaks the protocol of docs/crosscheck.md, and shares no code with the package:
\\
\\     mahler crosscheck --ring puiseux -- gp -q -f examples/pari_solver.gp
\\
\\ It gives Puiseux solutions whatever the ring, so `--ring hahn` shows what it misses.

default(debugmem, 0);
default(parisizemax, 10^9);

\\ ---- Reading. A problem is flat, and none of its strings holds a quote or a comma.

without(text, character) = strjoin(strsplit(text, character));
after(line, key) = strsplit(without(line, " "), Str("\"", key, "\":"))[2];
string_at(line, key) = strsplit(after(line, key), "\"")[2];
strings_at(line, key) =
{
  my(pieces = strsplit(strsplit(after(line, key), "]")[1], "\""));
  vector(#pieces \ 2, k, pieces[2 * k]);
}

\\ The digits that a text begins with, and their sign.
integer(text) =
{
  my(codes = Vecsmall(text), negative = codes[1] == 45, value = 0);
  for (k = 1 + negative, #codes,
    if (codes[k] < 48 || codes[k] > 57, break);
    value = 10 * value + codes[k] - 48);
  if (negative, -value, value);
}

rational(text) = my(parts = strsplit(text, "/")); integer(parts[1]) / if (#parts > 1, integer(parts[2]), 1);

\\ The nonzero [degree, coefficient] pairs of a sum such as -2+1/3*z^2.
polynomial(text) =
{
  my(pairs = List());
  foreach (strsplit(strjoin(strsplit(text, "-"), "+-"), "+"), term,
    if (term == "", next);
    my(sides = strsplit(term, "z"), number = without(sides[1], "*"));
    my(a = if (number == "", 1, number == "-", -1, rational(number)));
    my(j = if (#sides == 1, 0, sides[2] == "", 1, integer(without(sides[2], "^"))));
    if (a, listput(pairs, [j, a])));
  Vec(pairs);
}

\\ ---- Solving. [m, j, a] is the term a*z^j*y(z^m).

powers_at(terms, v) = [t[1] * v + t[2] | t <- terms];

\\ Where two terms tie for the lowest power of z, or the lowest meets the right-hand side.
possible_valuations(terms, rhs) =
{
  my(found = List());
  foreach (terms, s, foreach (terms, t,
    if (s[1] < t[1],
      my(v = (t[2] - s[2]) / (s[1] - t[1]));
      if (s[1] * v + s[2] == vecmin(powers_at(terms, v)), listput(found, v)))));
  foreach (rhs, pair, listput(found, vecmax([(pair[1] - t[2]) / t[1] | t <- terms])));
  Set(found);
}

\\ The exponents up to `top` that a Puiseux solution may have: its ramification is prime to the radix.
lattice(valuations, radix, top) =
{
  my(d = denominator(valuations));
  while (gcd(d, radix) > 1, d /= gcd(d, radix));
  [ceil(vecmin(valuations) * d) .. top * d] / d;
}

\\ [M, B]: an equation of M*X = B for each power of z that no coefficient above z^top can reach.
linear_system(terms, rhs, unknowns, top) =
{
  my(reach = vecmin(powers_at(terms, top)));
  my(met = concat([powers_at(terms, v) | v <- unknowns]));
  my(powers = Set(concat([q | q <- met, q <= reach], [pair[1] | pair <- rhs])));
  my(M = matrix(#powers, #unknowns), B = vectorv(#powers));
  for (column = 1, #unknowns, foreach (terms, t,
    my(row = setsearch(powers, t[1] * unknowns[column] + t[2]));
    if (row, M[row, column] += t[3])));
  foreach (rhs, pair, B[setsearch(powers, pair[1])] = pair[2]);
  [M, B];
}

series_text(values, unknowns, asked) =
{
  my(shown = [k | k <- [1 .. #unknowns], values[k] && setsearch(asked, unknowns[k])]);
  Str("{", strjoin([Str("\"", unknowns[k], "\": \"", values[k], "\"") | k <- shown], ", "), "}");
}

answer(line) =
{
  if (string_at(line, "field") != "QQ" || string_at(line, "ring") == "full",
    return("{\"unsupported\": \"only series over QQ\"}"));
  my(radix = integer(after(line, "radix")), texts = strings_at(line, "coefficients"));
  my(terms = concat(vector(#texts, i, [concat(radix^(i - 1), pair) | pair <- polynomial(texts[i])])));
  my(rhs = polynomial(string_at(line, "rhs")), asked = Set(apply(rational, strings_at(line, "exponents"))));
  my(valuations = possible_valuations(terms, rhs));
  if (!#valuations, return("{\"basis\": []}"));

  my(top = ceil(vecmax(concat(valuations, asked))), unknowns = lattice(valuations, radix, top));
  my([M, B] = linear_system(terms, rhs, unknowns, top));
  my(basis = strjoin([series_text(X, unknowns, asked) | X <- Vec(matker(M))], ", "));
  if (!#rhs, return(Str("{\"basis\": [", basis, "]}")));
  my(X = matinverseimage(M, B), particular = if (#X, series_text(X, unknowns, asked), "null"));
  Str("{\"basis\": [", basis, "], \"particular\": ", particular, "}");
}

\\ Left to itself, gp would answer an error by reading the next problem as a command.
{
  my(input = fileopen("/dev/stdin"), line);
  iferr(while (line = filereadstr(input), print(answer(line))),
    problem, write("/dev/stderr", problem); quit(1));
  quit();
}
