using NanoOrientation.Simulator;

namespace Interpreter
{
    /// <summary>A simulated chip on its bus. It is warm, and its clock is not quite right.</summary>
    internal sealed class Board
    {
        public readonly SimulatedClock Clock = new();
        public readonly SimulatedBus Bus;

        public Board(ImuModel model, Motion motion)
        {
            Bus = new SimulatedBus(Clock, Parts.Create(model, Clock, motion));
            Bus.Chip.Element.TemperatureCelsius = 31;
            Bus.Chip.ClockError = 0.002;
        }
    }
}
