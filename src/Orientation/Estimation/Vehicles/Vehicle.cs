namespace NanoOrientation
{
    /// <summary>What a sensor rides on. The right choice makes tilt better, and a wrong one does little harm.</summary>
    public enum Vehicle
    {
        /// <summary>Anything: a hand, a boat, or any of the others.</summary>
        General,

        /// <summary>
        /// A drone whose rotors all thrust along the body's z axis. It may also stand, or be carried.
        /// </summary>
        Multirotor,

        /// <summary>
        /// A car or robot that moves along the body's x axis, forwards or backwards, and not sideways.
        /// </summary>
        Wheeled,

        /// <summary>
        /// An aeroplane or a glider, which flies along the body's x axis. It needs no airspeed sensor, and may also
        /// stand, taxi or be carried.
        /// </summary>
        Wing,
    }
}
