namespace NanoOrientation.Analysis.Calibration;

/// <summary>One of a board's readings lines.</summary>
/// <param name="Sample">The means, on a clock that never goes back.</param>
/// <param name="Vibration">The shaking that the means hide, in m/s².</param>
internal readonly record struct Reading(SensorSample Sample, double Vibration = 0);
