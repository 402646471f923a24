namespace NanoOrientation
{
    /// <summary>What a batch's values are.</summary>
    internal enum BatchForm
    {
        Samples,

        /// <summary>Samples, with stand-ins for bad readings.</summary>
        DamagedSamples,
        Sums,
    }

    /// <summary>A driver that has summed a batch's samples, and still holds the samples themselves.</summary>
    internal interface ISummedSamples
    {
        /// <summary>Writes them into the batch, over their sums.</summary>
        void WriteOut(SampleBatch batch);
    }

    /// <content>
    /// The estimator needs only sums of a usual batch, and a driver makes those for less than it takes to convert each
    /// sample.
    /// The values are then three vectors: the summed rates of all samples but the last, the last rate, and the summed
    /// accelerations.
    /// </content>
    public sealed partial class SampleBatch
    {
        /// <summary>Set by an owner who uses each batch before the driver's next read.</summary>
        internal bool _acceptsSums;

        /// <summary>Who made the sums.</summary>
        internal ISummedSamples? _summer;

        /// <summary>Makes the values samples, if they are sums.</summary>
        internal void Unfold()
        {
            if (_form != BatchForm.Sums)
                return;
            _form = BatchForm.Samples;
            _summer!.WriteOut(this);
        }
    }
}
