using System.Runtime.InteropServices;

namespace NanoOrientation.Recordings.Files;

/// <summary>
/// A result that appears whole or not at all: it is written beside its place, and moved there by <see cref="Commit"/>.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string? _path,
        _temporary;
    private readonly PosixSignalRegistration[] _signals = [];

    public OutputFile(string? path, Terminal terminal, params string?[] others)
        : this(FileKind.Other, path, terminal, others) { }

    /// <param name="kind">Decides which files it may replace.</param>
    /// <param name="path">Null or "-" for standard output.</param>
    /// <param name="terminal">Has standard output.</param>
    /// <param name="others">The command's inputs and other outputs, which this must not replace.</param>
    public OutputFile(FileKind kind, string? path, Terminal terminal, params string?[] others)
    {
        Stream = terminal.Results;
        if (path is null or "-")
            return;

        _path = CheckedPath(kind, path, others);
        if (IsDevice(path))
        {
            Stream = Open(path, () => new FileStream(path, FileMode.Open, FileAccess.Write));
            return;
        }

        string temporary = _temporary = $"{_path}.{Environment.ProcessId}.part";
        PosixSignalRegistration DeleteAt(PosixSignal signal) =>
            PosixSignalRegistration.Create(signal, _ => File.Delete(temporary));
        Stream = Open(path, () =>
            new FileStream(temporary, FileMode.Create, FileAccess.Write, FileShare.Delete, bufferSize: 0)
        );
        _signals = [DeleteAt(PosixSignal.SIGINT), DeleteAt(PosixSignal.SIGTERM)];
    }

    public Stream Stream { get; }

    public static bool IsDevice(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);

    /// <summary>Opens a file to write. A failure is told by the name that the user gave.</summary>
    public static FileStream Open(string path, Func<FileStream> open)
    {
        try
        {
            return open();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UserError($"Cannot write {path}: {Cause(error)}.");
        }
    }

    /// <summary>The system's reason for a failed write, without the path that .NET puts after it.</summary>
    public static string Cause(Exception error) =>
        error switch
        {
            UnauthorizedAccessException => "no permission",
            FileNotFoundException or DirectoryNotFoundException => "no file can be made there",
            ArgumentOutOfRangeException => "the file is too large for its disk",
            _ => error.Message.Split(" : ")[0].TrimEnd('.'),
        };

    public static bool IsDiskFull(Exception error)
    {
        const int OnUnix = 28,
            OnWindows = unchecked((int)0x80070070);
        return error is IOException { HResult: OnUnix or OnWindows };
    }

    /// <summary>The file that a path leads to, once it is known that writing there harms none of the others.</summary>
    public static string CheckedPath(string path, params string?[] others) => CheckedPath(FileKind.Other, path, others);

    /// <summary>The same, for a file of a kind that holds measured work.</summary>
    public static string CheckedPath(FileKind kind, string path, params string?[] others)
    {
        if (path.Length == 0)
            throw new UserError("The output's name is empty.", isUsage: true);
        string real = RealPath(Path.GetFullPath(path));
        if (others.FirstOrDefault(other => LeadsTo(other, real)) is string same)
            throw new UserError($"Writing {path} would overwrite {same}. Choose another name.");
        if (Directory.Exists(real))
            throw new UserError($"{path} is a folder; give a file's name.");
        if (!Directory.Exists(Path.GetDirectoryName(real)))
            throw new UserError($"Cannot write {path}: its folder does not exist.");
        if (!IsDevice(path))
            kind.CheckMayReplace(path);
        return real;
    }

    public void Commit()
    {
        Stream.Flush();
        if (_temporary == null)
            return;
        ((FileStream)Stream).Flush(flushToDisk: true);
        Stream.Dispose();
        File.Move(_temporary, _path!, overwrite: true);
    }

    public void Dispose()
    {
        if (_path != null)
            Stream.Dispose();
        if (_temporary != null)
            File.Delete(_temporary);
        foreach (PosixSignalRegistration signal in _signals)
            signal.Dispose();
    }

    /// <summary>With the links in every part of the path followed.</summary>
    public static string RealPath(string fullPath)
    {
        if (Path.GetDirectoryName(fullPath) is not string folder)
            return fullPath;
        var file = new FileInfo(Path.Combine(RealPath(folder), Path.GetFileName(fullPath)));
        return file.LinkTarget == null
            ? file.FullName
            : RealPath(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private static bool LeadsTo(string? path, string realPath)
    {
        if (path is null or "" or "-")
            return false;
        StringComparison comparison = OperatingSystem.IsLinux()
            ? StringComparison.Ordinal
            : StringComparison.OrdinalIgnoreCase;
        return RealPath(Path.GetFullPath(path)).Equals(realPath, comparison);
    }
}
