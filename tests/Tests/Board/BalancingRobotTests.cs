using NanoOrientation.Drivers;
using NanoOrientation.Simulator;
using Samples;

namespace NanoOrientation.Tests.Board;

/// <summary>The balancing sample in a closed loop with a simulated robot, at an ESP32's estimated pace.</summary>
public class BalancingRobotTests
{
    private const double Duration = 25;

    public static TheoryData<string> SensorLosses => ["unplugged", "frozen", "brown-out", "stuck bus"];

    [Theory]
    [InlineData(23, 0.8, 0.08, 1, ImuModel.Mpu6050, Vehicle.General)]
    [InlineData(23, 0.8, 0.08, 1, ImuModel.Mpu6050, Vehicle.Wheeled)]
    [InlineData(15, 0.8, 0.08, 1, ImuModel.Mpu6050, Vehicle.General)]
    [InlineData(35, 0.8, 0.08, 1, ImuModel.Mpu6050, Vehicle.General)]
    [InlineData(23, 0.64, 0.065, 1.05, ImuModel.Icm42688, Vehicle.General)]
    [InlineData(23, 1, 0.1, 0.85, ImuModel.Lsm6dso, Vehicle.General)]
    public void ItStandsAndTakesAPushAndAKnock(
        double millionsASecond,
        double kilograms,
        double massHeight,
        double supply,
        ImuModel chip,
        Vehicle vehicle
    )
    {
        var robot = new TwoWheeledRobot
        {
            BodyKilograms = kilograms,
            MassHeight = massHeight,
            Supply = supply,
            SensorPitchRadians = Degree,
        };
        var run = new Run(robot, chip, millionsASecond);
        run.At(10, () => robot.Push(newtons: 1, forSeconds: 0.3));
        run.At(17, () => robot.Push(newtons: -40, forSeconds: 0.005));
        Assert.False(run.Balance(vehicle));

        Assert.InRange(run.LargestLean(from: 3, to: 10), 0.01, 3);
        Assert.InRange(run.LargestLean(from: 10, to: 12), 3, 20);
        Assert.InRange(run.LargestLean(from: 17, to: 19), 3, 20);
        Assert.InRange(run.LargestLean(from: 20, to: Duration), 0, 3);
        Assert.All(run.Steps, step => Assert.InRange(step.Meters, -1, 1));
    }

    [Fact]
    public void OnlyItsLongestStepsMissATickOfTenMilliseconds()
    {
        var run = new Run(new TwoWheeledRobot());
        run.Balance();
        Assert.InRange(run.Steps.Count(step => step.Seconds is >= 4 and < 24) / 20.0, 89, 100);
    }

    [Fact]
    public void ItStopsItsMotorsWhenItFalls()
    {
        var robot = new TwoWheeledRobot();
        var run = new Run(robot);
        run.At(6, () => robot.Push(newtons: 10, forSeconds: 1));
        Assert.True(run.Balance());
        Assert.Contains(run.Steps, step => step.Power == 1);
        Assert.Equal(0, robot.Power);
        Assert.InRange(Math.Abs(robot.PitchRadians) / Degree, 35, 55);
    }

    // A transfer on a stuck bus holds the whole interpreter up for a second.
    [Theory]
    [MemberData(nameof(SensorLosses))]
    public void ItStopsItsMotorsWhenItLosesItsSensor(string loss)
    {
        var robot = new TwoWheeledRobot { SensorPitchRadians = Degree };
        var run = new Run(robot);
        Action lose = loss switch
        {
            "unplugged" => () => run.Bus.IsPlugged = false,
            "frozen" => () => run.Bus.Chip.IsFrozen = true,
            "brown-out" => run.Bus.Chip.Reset,
            _ => () => run.Bus.Fault = BusFault.TimedOut,
        };
        run.At(6, lose);
        Assert.True(run.Balance());
        Assert.Equal(0, robot.Power);
        Assert.InRange(run.Steps[^1].Seconds - 6, 0, loss == "stuck bus" ? 1.03 : 0.1);
    }

    [Fact]
    public void ItRidesOutAGlitchOnTheBus()
    {
        var run = new Run(new TwoWheeledRobot { SensorPitchRadians = Degree });
        run.At(6, () => run.Bus.Chip.SlipByte());
        run.At(9, () => run.Bus.Fault = BusFault.BreakNextBurst);
        Assert.False(run.Balance());
        Assert.InRange(run.LargestLean(from: 3, to: Duration), 0, 5);
    }

    [Fact]
    public void ItsMotorsStayOffUntilItIsHeldUpright()
    {
        var run = new Run(new TwoWheeledRobot { SensorPitchRadians = 20 * Degree });
        Assert.False(run.Balance());
        Assert.All(run.Steps, step => Assert.Equal(0, step.Power));
    }

    private sealed class Run
    {
        private readonly SimulatedClock _clock = new();
        private readonly TwoWheeledRobot _robot;
        private readonly Queue<(double Seconds, Action Happen)> _events = [];

        public Run(TwoWheeledRobot robot, ImuModel chip = ImuModel.Mpu6050, double millionsASecond = 23)
        {
            _robot = robot;
            _clock.MicrosecondsPerInstruction = 1 / millionsASecond;
            Bus = new SimulatedBus(_clock, Parts.Create(chip, _clock, robot)) { Work = { IsControlLoop = true } };
        }

        public SimulatedBus Bus { get; }

        public List<(double Seconds, double Pitch, double Meters, double Power)> Steps { get; } = [];

        public void At(double seconds, Action happen) => _events.Enqueue((seconds, happen));

        /// <summary>In degrees.</summary>
        public double LargestLean(double from, double to) =>
            Steps.Where(step => from <= step.Seconds && step.Seconds < to).Max(step => Math.Abs(step.Pitch)) / Degree;

        /// <summary>True if the sample gave up before the time was over.</summary>
        public bool Balance(Vehicle vehicle = Vehicle.General)
        {
            var sensor = new Imu(Bus, _clock, ImuSettings.CreateForControl());
            try
            {
                BalancingRobot.Balance(sensor, new EstimatorSettings { Vehicle = vehicle }, _clock, Drive);
                return true;
            }
            catch (OperationCanceledException)
            {
                return false;
            }
        }

        private void Drive(double power)
        {
            _robot.Drive(_clock.Seconds, power);
            Steps.Add((_clock.Seconds, _robot.PitchRadians, _robot.Meters, power));
            if (_clock.Seconds > Duration)
                throw new OperationCanceledException();
            if (_events.Count > 0 && _events.Peek().Seconds <= _clock.Seconds)
                _events.Dequeue().Happen();
        }
    }
}
