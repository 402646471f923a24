using System.Collections;

namespace System.IO
{
    /// <summary>For the board only: the desktop has its own. The files last as long as the program.</summary>
    public static class File
    {
        private static readonly ArrayList Paths = new(),
            Contents = new();

        public static bool Exists(string path) => Paths.Contains(path);

        public static byte[] ReadAllBytes(string path) =>
            Exists(path) ? (byte[])Contents[Paths.IndexOf(path)] : throw new IOException("There is no such file.");

        public static void WriteAllBytes(string path, byte[] bytes)
        {
            Delete(path);
            Paths.Add(path);
            Contents.Add(bytes);
        }

        public static void Delete(string path)
        {
            int index = Paths.IndexOf(path);
            if (index < 0)
                return;
            Paths.RemoveAt(index);
            Contents.RemoveAt(index);
        }
    }
}
