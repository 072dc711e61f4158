/** What Spack needs at a site. Anything else is left out, since a secret can have any name. */
const NEEDED = [
  /^(PATH|HOME|USER|LOGNAME|SHELL|TERM|TZ|TMP|TEMP|TMPDIR|LANG|LANGUAGE|LC_\w+|XDG_\w+_HOME)$/,
  /^(SPACK_\w+|PYTHON(PATH|HOME|UTF8|NOUSERSITE|DONTWRITEBYTECODE))$/,
  /^((https?|ftp|all|no)_proxy|SSL_CERT_(FILE|DIR)|(CURL|REQUESTS)_CA_BUNDLE|GIT_SSL_CA\w+)$/i,
  // Environment Modules and Lmod.
  /^(_*(MODULE|LMOD_|ModuleTable)\w*|LOADEDMODULES|_LMFILES_|BASH_ENV)$/,
  /^BASH_FUNC_(module|_module_raw|ml)(%%|\(\))$/,
  // Compilers, and where they find their files and licence servers.
  /^(CC|CXX|CPP|FC|F77|F90|(C|CXX|CPP|F|FC|LD)FLAGS|CPATH|MANPATH|\w+_LICENSE_FILE)$/,
  /^((DY)?LD_\w+_PATH|(LIBRARY|\w+_INCLUDE|PKG_CONFIG|CMAKE_PREFIX|ACLOCAL|COMPILER)_PATH)$/,
  /^((CRAY|PE_|I_MPI_|ONEAPI_|NVHPC|CUDA_|ROCM_|HIP_|GCC_|CCACHE_)\w*|MKLROOT)$/,
  /^(SDKROOT|DEVELOPER_DIR|MACOSX_DEPLOYMENT_TARGET)$/,
];
const SECRET_NAME =
  /TOKEN|SECRET|PASSW|PASSPHRASE|CREDENTIAL|AUTH|COOKIE|KEYS?(_|$)|(^|_)(PASS|PAT|PW|JWT)(_|$)/i;
const SECRET_VALUE = /\b(gh[opsur]_\w{20}|github_pat_\w{20}|glpat-[\w-]{20})|PRIVATE KEY-----/;
/** A shorter value, such as "true", would be found in other variables by chance. */
const MIN_SECRET_LENGTH = 8;

/** With these, Spack prints its messages in order, and does not wrap the lines of a build log. */
export const OUTPUT_SETTINGS = { PYTHONUNBUFFERED: "1", COLUMNS: "1000" };

/** The variables that Spack gets. It runs recipes and upstream's code, so none holds a secret. */
export function spackEnvironment(env: NodeJS.ProcessEnv): Record<string, string> {
  const variables = Object.entries(env).map(([name, value = ""]) => ({ name, value }));
  const secrets = variables
    .filter(({ name }) => SECRET_NAME.test(name))
    .map(({ value }) => value)
    // A path says where a secret is, and may well be a part of PATH or HOME.
    .filter((value) => value.length >= MIN_SECRET_LENGTH && !value.startsWith("/"));
  return Object.fromEntries(
    variables
      .filter(({ name }) => env[name] !== undefined && !SECRET_NAME.test(name))
      .filter(({ name }) => NEEDED.some((pattern) => pattern.test(name)))
      .map(({ name, value }) => ({ name, value: withoutLogin(name, value) }))
      .filter(({ value }) => !SECRET_VALUE.test(value))
      .filter(({ value }) => !secrets.some((secret) => value.includes(secret)))
      .map(({ name, value }) => [name, value]),
  );
}

/** Removes `user:password@` from URLs. A proxy may be written without a scheme. */
function withoutLogin(name: string, value: string): string {
  return /_proxy$/i.test(name)
    ? value.replace(/^(\w+:\/\/)?.*@/s, "$1")
    : value.replace(/:\/\/[^/\s]*@/g, "://");
}
