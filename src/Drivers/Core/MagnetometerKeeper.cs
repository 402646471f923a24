using NanoOrientation.Telemetry;
using NanoOrientation.Tracking;

namespace NanoOrientation.Drivers
{
    /// <summary>
    /// Finds a magnetometer, reads it and takes it back after any fault: a step at each round. It knows no chip, and
    /// nothing that it meets reaches the motion sensor.
    /// </summary>
    internal sealed class MagnetometerKeeper
    {
        // In rounds, of which there are about ten a second.
        private const int VerifyEvery = 10,
            RetryEvery = 4,
            SearchEvery = 10,
            QuickSearchFor = 8,
            MissingAfter = 20;
        private const int ErrorsToGiveUp = 3,
            RepeatsToGiveUp = 20,
            RepeatsToDoubt = 3;

        /// <summary>This round has a good reading, calibrated or not.</summary>
        public bool HasReading;

        /// <summary>This round has a calibrated reading, which is in <see cref="X"/>, Y and Z.</summary>
        public bool HasField;

        /// <summary>It has failed, and has not given a good reading since.</summary>
        public bool IsOut;

        /// <summary>False if the calibration turns the field into another motion sensor's axes.</summary>
        public bool HasCalibratedImu = true;

        /// <summary>In µT, in the gyroscope's axes.</summary>
        public float X,
            Y,
            Z;

        private readonly MagnetometerChip[] _candidates;
        private readonly FaultCounts _faults;

        // The calibration's matrix by rows, and its offset. Null until there is one.
        private readonly float[]? _matrix;
        private readonly float _offsetX,
            _offsetY,
            _offsetZ;
        private readonly string? _calibratedName;

        // The one that was found. Another would need another calibration, so no other is looked for afterwards.
        private MagnetometerChip? _chip;
        private string? _whyUnused;
        private bool _isPresent,
            _isSaturated;
        private int _round,
            _waitUntil,
            _nextCandidate,
            _setUpStep,
            _errors,
            _repeats;
        private float _lastSum;

        public MagnetometerKeeper(IRegisterBus bus, SensorCalibration calibration, FaultCounts faults)
        {
            _candidates = MagnetometerCatalogue.All(bus);
            _faults = faults;
            _calibratedName = calibration.Magnetometer;
            if (calibration.HasMagnetometer)
                _matrix = Floats.ByRows(calibration.MagnetometerMatrix);
            Vector3D offset = calibration.MagnetometerOffset;
            _offsetX = (float)offset.X;
            _offsetY = (float)offset.Y;
            _offsetZ = (float)offset.Z;
        }

        public string? Name => _isPresent ? _chip!.Name : null;

        public string? Problem => Fault ?? _whyUnused;

        /// <summary>Any problem but the lack of a calibration.</summary>
        public string? Fault
        {
            get
            {
                if (_chip == null)
                    return _matrix != null && _round > MissingAfter
                        ? Say("is calibrated but missing. Check its wiring.")
                        : null;
                return !_isPresent ? Say("has stopped answering. Check its wiring.")
                    : _isSaturated ? Say("is saturated. Move it away from magnets and power cables.")
                    : null;
            }
        }

        public void FillIn(SensorReport report)
        {
            report.HasField = HasField;
            report.FieldX = X;
            report.FieldY = Y;
            report.FieldZ = Z;
            report.IsMagnetometerOut = IsOut;
            report.Magnetometer = Name;
            report.MagnetometerFault = Fault;
            report.MagnetometerProblem = report.MagnetometerFault ?? _whyUnused;
        }

        /// <summary>The uncalibrated reading, for the readings line.</summary>
        public long PackReading()
        {
            const float Steps = PackedReadings.FieldSteps;
            MagnetometerChip chip = _chip!;
            return PackedReadings.Pack(chip.X * Steps, chip.Y * Steps, chip.Z * Steps);
        }

        /// <param name="imu">It may have the magnetometer behind it.</param>
        public void Step(ImuChip imu)
        {
            HasReading = HasField = false;
            if (++_round < _waitUntil)
                return;
            MagnetometerChip? chip = _chip;
            if (chip == null)
                Search();
            else if (!_isPresent)
                Retry(chip, imu);
            else if (_setUpStep >= 0)
                SetUp(chip);
            else
                Read(chip);
        }

        private string Say(string what) =>
            MessageOpenings.Magnetometer + (_chip == null ? " " : " (" + _chip.Name + ") ") + what;

        // One address at a time: quickly at first, then at leisure, since most boards have none.
        private void Search()
        {
            MagnetometerChip candidate = _candidates[_nextCandidate];
            _nextCandidate = (_nextCandidate + 1) % _candidates.Length;
            if (candidate.IsThere())
                Welcome(candidate);
            else if (_round > QuickSearchFor)
                _waitUntil = _round + SearchEvery;
        }

        private void Retry(MagnetometerChip chip, ImuChip imu)
        {
            if (imu.OpenBypass() && chip.IsThere())
                Welcome(chip);
            else
                _waitUntil = _round + RetryEvery;
        }

        private void Welcome(MagnetometerChip chip)
        {
            _chip = chip;
            _isPresent = true;
            _setUpStep = _errors = _repeats = 0;
            if (_matrix == null)
                _whyUnused = Say("is not used until it has a calibration. Run orient calibrate.");
            else if (_calibratedName != null && _calibratedName != chip.Name)
                _whyUnused = Say(
                    "is not the " + _calibratedName + " that was calibrated, and is not used. Run orient calibrate."
                );
        }

        // The first reading may still be in the old range, so the round after the last step only checks the settings.
        private void SetUp(MagnetometerChip chip)
        {
            bool isLast = _setUpStep == chip.SetUpSteps;
            if (isLast ? !chip.HasKeptItsSettings() : !chip.SetUp(_setUpStep))
                GiveUp();
            else
                _setUpStep = isLast ? -1 : _setUpStep + 1;
        }

        private void Read(MagnetometerChip chip)
        {
            FieldFetch outcome = chip.Read();
            if (outcome == FieldFetch.BusError)
            {
                if (++_errors == ErrorsToGiveUp)
                    GiveUp();
                return;
            }

            _errors = 0;
            if (outcome == FieldFetch.Saturated)
            {
                _isSaturated = true;
                NoteFault();
                if (_round % VerifyEvery == 0 && !chip.HasKeptItsSettings())
                    GiveUp();
            }
            else if (IsFresh(chip))
            {
                Accept(chip);
            }
        }

        // A chip that has reset falls idle, and gives zeros or one reading for ever.
        private bool IsFresh(MagnetometerChip chip)
        {
            float sum = chip.X + 3.1f * chip.Y + 7.3f * chip.Z;
            _repeats = sum == _lastSum || sum == 0 ? _repeats + 1 : 0;
            _lastSum = sum;
            bool isDoubted = _repeats == RepeatsToDoubt || sum == 0 || _round % VerifyEvery == 0;
            if (_repeats < RepeatsToGiveUp && (!isDoubted || chip.HasKeptItsSettings()))
                return _repeats == 0;
            GiveUp();
            return false;
        }

        private void Accept(MagnetometerChip chip)
        {
            HasReading = true;
            IsOut = _isSaturated = false;
            float[]? m = _matrix;
            if (m == null || _whyUnused != null || !HasCalibratedImu)
                return;

            // SensorCalibration.CorrectMagneticField.
            float x = chip.X - _offsetX,
                y = chip.Y - _offsetY,
                z = chip.Z - _offsetZ;
            X = m[0] * x + m[1] * y + m[2] * z;
            Y = m[3] * x + m[4] * y + m[5] * z;
            Z = m[6] * x + m[7] * y + m[8] * z;
            HasField = true;
        }

        private void GiveUp()
        {
            _isPresent = _isSaturated = false;
            NoteFault();
        }

        // One fault is counted once, however long it lasts.
        private void NoteFault()
        {
            if (!IsOut)
                _faults.MagnetometerFaults++;
            IsOut = true;
        }
    }
}
