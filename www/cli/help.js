export const HELP = `Usage: codetailor eval|distance|weights|words (FILE | - | -e RECIPE) [OPTIONS]
       codetailor best|bound|search Q N K [OPTIONS] | table Q
       codetailor hunt Q --bounds FILE [OPTIONS]
       codetailor encode|decode (FILE | - | -e RECIPE) --message|--word SYMBOLS
       codetailor check FILE | merge PART... | catalogue | functions | formats

Builds an error-correcting code from a recipe or a matrix, and measures it.

Commands:
  eval        Build the code, prove a bound and look briefly for a light word
  distance    Find the exact minimum distance
  weights     Count the codewords of each weight
  words       Count the codewords of minimum weight, or all up to a weight
  encode      Turn messages into codewords
  decode      Correct received words, and recover their messages
  check       Verify a certificate
  merge       Join the parts that --shard wrote
  best        Build the best [N,K] code over GF(Q) that Codetailor knows
  bound       Give an upper bound on d for [N,K] codes, with its proof
  table       List the distance of every best code over GF(Q), as CSV
  search      Look for a better [N,K] code than best gives
  hunt        Look for codes above a table, in the cells likeliest to fall
  catalogue   Rebuild and prove the published codes
  functions   List the functions that recipes can call
  formats     List the names that --format takes

Input:
  FILE                  A recipe, a matrix, a script or a code table's listing
  -                     The same, from standard input
  -e, --expression TEXT The same, from the command line
  FILE FILE             The X checks and the Z checks of a quantum code
  --q Q                 The field of a matrix (default: as the text says or needs)
  --check-matrix        Read a matrix as a check matrix
  --generator-matrix    Read it as a generator matrix, whatever the text says
  --code N              Take the N-th code of a file that holds several
  --all                 Give a result for each code of the file
  --distance D          For best: write - for N or K, to get the shortest or
                        the largest code with this distance
  --bounds FILE         Compare with this table: CSV with q,n,k,lower[,upper]
  --message SYMBOLS     For encode: digits, or numbers with spaces (repeatable)
  --word SYMBOLS        For decode: the same, with ? for an erasure
  --input FILE          For both: one message or word on each line

Work:
  --workers N           How many workers to use (default: one for each usable core)
  --time-limit SECONDS  Stop then, and give what is known
                        (default: none, but 60 for check and search)
  --method NAME         Force direct, dual or (for distance) information-sets
  --thorough            For distance: also settle both sides and the degeneracy
                        of a quantum code, or both levels of a two-level code
  --max-weight W        For words: count all words up to this weight
  --plan                For best: try every construction, outside the tables
  --seed S              For search and hunt: the seed (default: 1)
  --pieces N            For both: end after N pieces of about 50 ms
  --proof-limit SECONDS For both: try no code whose proof takes one core longer
                        (default: what the workers can do in the time limit)
  --target D            For search: aim at distance D at once, and end with it
  --from D              For search: climb from D, even if best has more
  --checkpoint FILE     Keep the progress here, and resume from it
                        (default: a file in ~/.local/state/codetailor)
  --no-checkpoint       Neither keep nor resume progress
  --shard I/N           Do the I-th of N shares of the job, and write a part

Output:
  --json                Write the result as JSON
  --format NAME         Write only the matrix, weights or steps, in this format
  --quantum             For formats: list those of quantum codes
  --list                For words: also write the words
  --upper               For table: also write our own upper bounds
  --finds FOLDER        For hunt and merge: save each find's recipe, Magma
                        script and certificate there
  --certificate FILE    Also save a certificate
  -h, --help            Show this text
  -V, --version         Show the version

Results go to standard output, progress and remarks to standard error.
Exit status: 0 an answer, 1 a failure, 2 refused input, 3 a certificate not
rechecked, parts missing or a word not decoded, 4 an invalid certificate or an
unconfirmed entry.

Example:
  codetailor weights -e 'extend(qr(2, 23))'
`;
