// npm runs scripts in the package's folder, but paths are meant from where the user typed them.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../bin/pliant.js');
