// The code that the rows for tree-sitter's languages lint. It comes from packages of Debian 12, pinned by checksum.

import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, lstatSync, mkdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { WORKSPACE } from "./workspace.ts";

interface Corpus {
  /** The SHA-256 of each package, by its file's name without `.deb`: `name_version_architecture`. */
  readonly packages: Readonly<Record<string, string>>;
  /** The folder or zip file in the packages that holds the code. */
  readonly source: string;
  /** The files to take, by their path in that. */
  readonly wanted: RegExp;
}

export type CorpusName = "python" | "go" | "rust" | "java";

const CORPORA: Readonly<Record<CorpusName, Corpus>> = {
  python: {
    packages: {
      "libpython3.11-minimal_3.11.2-6+deb12u8_amd64":
        "f3beaa03994ffedacf73c43a0843d53b062d347115d8af65bee2034552a4e6f9",
      "libpython3.11-stdlib_3.11.2-6+deb12u8_amd64":
        "890b3540dad8a1ccc0deeca025db735bcc82629a76adacbe3b50fcc06ed528ca",
      "idle-python3.11_3.11.2-6+deb12u8_all":
        "dfec304fd2dfb8c5aeeb47c9d0fbc151e841d8c82eaf72a8028d85e17ac7e2da",
      "python3-distutils_3.11.2-3_all": "a620b555f301860a08e30534c7e6f7d79818e5e1977bfec39a612e7003074318",
      "python3-lib2to3_3.11.2-3_all": "4e7f5e01e49a0622d10db3d0995666a6ead6a369cd127a996e9a4f9e91696a51",
      "python3-tk_3.11.2-3_amd64": "33badffb9316204fda015b1a9d331c03bd322dfbb217930de5dd5ca95b6af7d2",
    },
    source: "usr/lib/python3.11",
    wanted: /\.py$/,
  },
  go: {
    packages: {
      "golang-1.19-src_1.19.8-2_all": "2dfa82fe4f08f4e0193c532e561af4c91871f5235608f04f2bb8d57bb288df5a",
    },
    source: "usr/share/go-1.19/src",
    // The `testdata` folders hold code that is wrong on purpose.
    wanted: /^(?:archive|crypto|database|debug|encoding|go|image|net|os|text)\/(?!.*testdata\/).*\.go$/,
  },
  rust: {
    packages: {
      "librust-cargo-dev_0.66.0-1_amd64": "f5c09031a87f439049bc4cb888c19d319d7c4816611b1b58515f4fd8fdaa934a",
      "librust-hyper-dev_0.14.19-1_amd64": "aece343fc0a52b2bc5f479962d8ed191ee4ac75716224cfdc693515234e2beef",
      "librust-rayon-dev_1.6.1-1_amd64": "2f04ea06c755036d57b9e6b297bc3457bc86058f459fc1ee8d4ec51db5d640b2",
      "librust-regex-dev_1.7.1-1_amd64": "9b8c87bb5aa87c0095f4cc36ed829c80e815c2f71337325bd6e25f8de1fba7f7",
      "librust-syn-dev_1.0.107-1_amd64": "64bfca244ab8ec45a4da1f5d64411af34f2d6eac7ac094f4f1dce9bf0b8a3699",
      "librust-tokio-dev_1.24.2-1_amd64": "8b6d6c9cbfcf1980136c4a1472c31053c3282bcd905b73f5201292c62fb5f873",
    },
    // Crates, since the compiler and the standard library use syntax that only a nightly compiler takes.
    source: "usr/share/cargo/registry",
    // The grammar cannot read two files of syn, so the tools would not do the same work on them.
    wanted: /^(?!syn-[\d.]+\/src\/(?:error|expr)\.rs$).*\.rs$/,
  },
  java: {
    packages: {
      "openjdk-17-source_17.0.19+10-1~deb12u2_all":
        "2591b37131025f872f057be99467b45f7fa2aed928c8d779208db9c3239e1190",
    },
    source: "usr/lib/jvm/openjdk-17/lib/src.zip",
    // Programs, since the class library is more documentation than code.
    wanted: /^(?:jdk\.compiler|jdk\.javadoc|jdk\.jshell|java\.net\.http)\/.*\.java$/,
  },
};

export class MissingCorpus extends Error {}

const DOWNLOADS = join(WORKSPACE, "debian");

export function copyCorpus(language: CorpusName, to: string): void {
  const corpus = CORPORA[language];
  const key = createHash("sha256")
    .update(JSON.stringify({ ...corpus, wanted: corpus.wanted.source }))
    .digest("hex");
  const folder = join(DOWNLOADS, `${language}-${key.slice(0, 8)}`);
  if (!existsSync(folder)) unpackCorpus(corpus, folder);
  cpSync(folder, to, { recursive: true });
}

function unpackCorpus({ packages, source, wanted }: Corpus, folder: string): void {
  const scratch = `${folder}-unpacking`;
  rmSync(scratch, { recursive: true, force: true });
  mkdirSync(scratch, { recursive: true });
  for (const [name, checksum] of Object.entries(packages)) {
    const data = runTool("ar", ["p", obtainPackage(name, checksum), "data.tar.xz"]);
    runTool("tar", ["-xJf", "-", "-C", scratch, `./${source}`], data);
  }
  const isZipped = source.endsWith(".zip");
  const from = join(scratch, isZipped ? "unzipped" : source);
  if (isZipped) runTool("unzip", ["-q", join(scratch, source), "-d", from]);
  const filter = (path: string): boolean =>
    lstatSync(path).isFile() ? wanted.test(relative(from, path)) : lstatSync(path).isDirectory();
  // The folder gets its name last, so that an interrupted run leaves no half of a corpus.
  cpSync(from, join(scratch, "wanted"), { recursive: true, filter });
  renameSync(join(scratch, "wanted"), folder);
  rmSync(scratch, { recursive: true });
}

function obtainPackage(fileName: string, checksum: string): string {
  const path = join(DOWNLOADS, `${fileName}.deb`);
  const [name, version, architecture] = fileName.split("_");
  if (!existsSync(path)) {
    console.error(`Downloading ${name} ${version}`);
    const request = `${name}${architecture === "all" ? "" : `:${architecture}`}=${version}`;
    spawnSync("apt-get", ["download", "-qq", request], { cwd: DOWNLOADS, stdio: ["ignore", 2, 2] });
  }
  if (!existsSync(path)) {
    throw new MissingCorpus(
      `The benchmark needs ${fileName}.deb, which \`apt-get download\` did not give. On Debian 12, run \`apt-get update\` first. ` +
        `Elsewhere, or if Debian has replaced that version, take the file from Debian's snapshot archive and put it in ${DOWNLOADS}. ` +
        "Only the rows python, go, rust and java need such packages.",
    );
  }
  if (createHash("sha256").update(readFileSync(path)).digest("hex") !== checksum)
    throw new MissingCorpus(
      `${path} is not the pinned package, whose SHA-256 is ${checksum}. Delete it and run again.`,
    );
  return path;
}

function runTool(program: string, args: readonly string[], input?: Buffer): Buffer {
  try {
    return execFileSync(program, args, { input, maxBuffer: 2 ** 28 });
  } catch (cause) {
    throw new MissingCorpus(
      `Could not unpack a corpus with \`${program}\`. It takes ar, tar, xz and unzip.`,
      { cause },
    );
  }
}
