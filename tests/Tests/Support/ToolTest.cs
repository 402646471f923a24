using System.Text;
using NanoOrientation.Monitor.Commands;
using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Support;

public sealed record Outcome(int Code, byte[] Bytes, string Messages)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    /// <summary>The rows of an attitude CSV, read without the tool's own reader.</summary>
    public (double Seconds, Rotation Attitude)[] Rows => ParseAttitudes(Text);

    public static (double Seconds, Rotation Attitude)[] ParseAttitudes(string csv) =>
        [
            .. csv.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(line => Array.ConvertAll(line.Split(','), double.Parse))
                .Select(v => (v[0], Rotation.CreateFromQuaternion(new Quaternion(v[1], v[2], v[3], v[4])))),
        ];

    public Outcome Succeeded()
    {
        Assert.True(Code == 0, Messages);
        return this;
    }

    public void Failed(string cause, int code = 1)
    {
        Assert.Contains(cause, Messages);
        Assert.DoesNotContain("unexpected", Messages);
        Assert.Equal(code, Code);
    }
}

/// <summary>Runs the tool within the test's process, with a folder of its own.</summary>
public abstract class ToolTest : IDisposable
{
    public const string CleanHeader = "time_s,gyro_x_radps,gyro_y_radps,gyro_z_radps,acc_x_mps2,acc_y_mps2,acc_z_mps2";

    protected string Folder { get; } = Directory.CreateTempSubdirectory("orient-").FullName;

    public static Outcome Run(params string[] args)
    {
        using var results = new MemoryStream();
        using var messages = new StringWriter();
        int code = Task.Run(() => Cli.RunAsync(args, new Terminal(results, TextWriter.Synchronized(messages))))
            .GetAwaiter()
            .GetResult();
        return new Outcome(code, results.ToArray(), messages.ToString());
    }

    /// <summary>Rows of time, rates and accelerations in SI units, with an MPU6050's noise and an offset.</summary>
    public static double[][] Samples(Motion motion, double seconds, double hertz = 100)
    {
        var random = new Random(11);
        return
        [
            .. Enumerable
                .Range(0, (int)(seconds * hertz))
                .Select(i =>
                {
                    double[] v = new double[6];
                    motion.Read((i - 0.5) / hertz, v);
                    return v.Select(
                            (value, k) =>
                                value + (k < 3 ? 0.02 * k + 0.001 * random.Gaussian() : 0.02 * random.Gaussian())
                        )
                        .Prepend(i / hertz)
                        .Select(value => Math.Round(value, 6))
                        .ToArray();
                }),
        ];
    }

    public static string Table(string header, IEnumerable<IEnumerable<double>> rows) =>
        header + "\n" + string.Concat(rows.Select(row => string.Join(',', row) + "\n"));

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string In(string name) => Path.Combine(Folder, name);

    protected string Save(string text, string name = "log.csv", Encoding? encoding = null)
    {
        File.WriteAllText(In(name), text, encoding ?? new UTF8Encoding(false));
        return In(name);
    }

    protected string Save(byte[] bytes, string name = "capture.txt")
    {
        File.WriteAllBytes(In(name), bytes);
        return In(name);
    }
}
