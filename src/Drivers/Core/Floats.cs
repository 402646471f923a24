namespace NanoOrientation.Drivers
{
    /// <summary>Calibrations as plain numbers, since a struct's arithmetic is too dear for each reading.</summary>
    internal static class Floats
    {
        public static float[] ByRows(in Matrix3x3 m)
        {
            double[] elements = { m.M11, m.M12, m.M13, m.M21, m.M22, m.M23, m.M31, m.M32, m.M33 };
            var floats = new float[elements.Length];
            for (int i = 0; i < floats.Length; i++)
                floats[i] = (float)elements[i];
            return floats;
        }
    }
}
