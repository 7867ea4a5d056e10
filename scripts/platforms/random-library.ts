const FILE_ALIGNMENT = 0x200;
const PAGE = 0x1000;

/**
 * Programs in Rust, such as Pagefind, Biome and ast-grep, take random bytes from Windows' `bcryptprimitives.dll`,
 * which Wine 8 lacks. This is a library without code, whose one export forwards to the older call for that.
 */
export function buildRandomLibrary(): Buffer {
  const file = Buffer.alloc(2 * FILE_ALIGNMENT);
  const put = (offset: number, ...values: number[]): void => {
    for (const [index, value] of values.entries()) file.writeUInt32LE(value, offset + 4 * index);
  };

  const [header, optional, section] = [0x40, 0x58, 0x148];
  file.write("MZ");
  put(0x3c, header);
  file.write("PE", header);
  // For x64, with one section; then the size of the optional header, and the flags of a library.
  put(header + 4, 0x0001_8664, 0, 0, 0, 0x2022_00f0);
  put(optional, 0x20b);
  // The base address, the alignments, Windows 6 as the version, the sizes, and the console as the subsystem.
  put(
    optional + 24,
    0x8000_0000,
    1,
    PAGE,
    FILE_ALIGNMENT,
    6,
    0,
    6,
    0,
    2 * PAGE,
    FILE_ALIGNMENT,
    0,
    0x0160_0003,
  );
  // Sixteen directories, of which the first holds the exports.
  put(optional + 108, 16, PAGE, FILE_ALIGNMENT);
  file.write(".edata", section);
  put(section + 8, FILE_ALIGNMENT, PAGE, FILE_ALIGNMENT, FILE_ALIGNMENT, 0, 0, 0, 0x4000_0040);

  const [tables, library, name, target] = [0x28, 0x40, 0x60, 0x80];
  put(FILE_ALIGNMENT + 12, PAGE + library, 1, 1, 1, PAGE + tables, PAGE + tables + 4, PAGE + tables + 8);
  put(FILE_ALIGNMENT + tables, PAGE + target, PAGE + name, 0);
  file.write("bcryptprimitives.dll", FILE_ALIGNMENT + library);
  file.write("ProcessPrng", FILE_ALIGNMENT + name);
  file.write("advapi32.SystemFunction036", FILE_ALIGNMENT + target);
  return file;
}
