using NanoOrientation.BoardTools.Ports;
using NanoOrientation.Simulator;
using NanoOrientation.Tests.Analysis.Calibration;
using NanoOrientation.Tests.BoardTools;

namespace NanoOrientation.Tests.Monitor.Calibration;

/// <summary>A stand-in board with a flawed sensor, in the hand of someone who does as they are told.</summary>
public sealed class HandHeldBoard
{
    private readonly Lock _lock = new();
    private readonly Hand _hand = new Hand(1).Rest(1);
    private ISerialPort? _port;

    public HandHeldBoard(bool hasMagnetometer)
        : this(new StandInBoard(), hasMagnetometer) { }

    internal HandHeldBoard(StandInBoard board, bool hasMagnetometer)
    {
        Board = board;
        Motion motion = _hand.Motion;
        board.Attitude = seconds =>
        {
            lock (_lock)
                return motion.Attitude(seconds);
        };
        board.FitSensor = (bus, clock) =>
        {
            SensingElement element = bus.Chip.Element;
            element.AccelerometerOffset = new Vector3D(0.45, -0.3, 0.78);
            element.AccelerometerGain = new Vector3D(1.02, 0.975, 1.03);
            element.AccelerometerCrossAxis = new Vector3D(0.02, -0.015, 0.02);
            element.GyroGain = GyroGain;
            if (hasMagnetometer)
                bus.Magnetometer = Parts.Create(
                    MagnetometerModel.Qmc5883l,
                    clock,
                    ((Motion)element.Signal).MagneticField
                );
        };
    }

    public static Vector3D GyroGain { get; } = new(0.97, 1.025, 1.015);

    /// <summary>The sensor lies on its side on the vehicle, and not quite square.</summary>
    public static Rotation Mounting { get; } = Angles(92, -3, 88);

    internal StandInBoard Board { get; }

    /// <summary>
    /// Begins a move, after those under way: "up X Y Z" for a direction of the sensor, "vehicle ROLL PITCH YAW" in
    /// degrees, "tremble" or "tumble".
    /// </summary>
    public void Move(string order)
    {
        string[] words = order.Split(' ');
        double[] numbers = Array.ConvertAll(words[1..], double.Parse);
        lock (_lock)
        {
            // The board may have run a little beyond its port's time.
            _hand.Rest(Math.Max(0.1, Board.Seconds + 0.5 - _hand.Seconds));
            _ = words[0] switch
            {
                "up" => _hand.TurnTo(numbers.VectorAt().Normalized(), sloppyDegrees: 10),
                "vehicle" => _hand.Place(Angles(numbers[0], numbers[1], numbers[2]) * Mounting),
                "tremble" => _hand.Tremble(seconds: 8, degrees: 0.2),
                "tumble" => _hand.Tumble(),
                _ => throw new ArgumentException($"There is no move {order}."),
            };
            _hand.Rest(0.1);
        }
    }

    /// <summary>What it sends in the next stretch of its own time.</summary>
    public byte[] Run(double seconds)
    {
        if (_port == null)
        {
            _port = Board.Create(StandInBoard.Port, 921600);
            _port.Open();
        }

        Board.Wait(seconds);
        byte[] buffer = new byte[(int)(100_000 * (seconds + 1))];
        try
        {
            return buffer[.._port.Read(buffer, 0, buffer.Length)];
        }
        catch (TimeoutException)
        {
            return [];
        }
    }

    /// <summary>What it sends until the last move is over, and for a rest after that.</summary>
    public byte[] RunToRest(double restSeconds = 3) => Run(Math.Max(0, _hand.Seconds - Board.Seconds) + restSeconds);

    /// <summary>Starts it again, with a new settings file if one is given.</summary>
    public void Boot(byte[]? settings = null)
    {
        Board.File = settings ?? Board.File;
        Board.Boot();
    }
}
