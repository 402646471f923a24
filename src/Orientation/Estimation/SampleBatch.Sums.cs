using NanoOrientation.Tracking;

namespace NanoOrientation
{
    /// <summary>What a batch's values are.</summary>
    internal enum BatchForm
    {
        Samples,

        /// <summary>Samples, with stand-ins for bad readings.</summary>
        DamagedSamples,

        /// <summary>Nothing yet: the driver holds the frames, and can sum them.</summary>
        Sums,
    }

    /// <summary>A driver that holds a batch's frames unconverted.</summary>
    internal interface ISummedSamples
    {
        /// <summary>Sums them into one <see cref="GyroIntegrator.Advance"/>, and returns what that does.</summary>
        float Advance(GyroIntegrator integrator, float step);

        /// <summary>Writes them into the batch as samples, instead of that or after it.</summary>
        void WriteOut(SampleBatch batch);
    }

    /// <content>
    /// What passes between the library's own drivers and the tracker. The estimator needs only sums of a usual batch,
    /// and a driver makes those for less than it takes to convert each sample.
    /// </content>
    public sealed partial class SampleBatch
    {
        /// <summary>
        /// Set by an owner who uses each batch before the driver's next read, and can wait a frame longer for it.
        /// </summary>
        internal bool _acceptsSums;

        /// <summary>Who holds the frames.</summary>
        internal ISummedSamples? _summer;

        /// <summary>Set by a driver at the end of a round, and cleared by the tracker.</summary>
        internal ISideSensors? _side;

        /// <summary>Makes the values samples, if they are not yet.</summary>
        internal void Unfold()
        {
            if (_form != BatchForm.Sums)
                return;
            _form = BatchForm.Samples;
            _summer!.WriteOut(this);
        }
    }
}
