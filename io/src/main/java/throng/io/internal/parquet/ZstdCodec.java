package throng.io.internal.parquet;

import com.github.luben.zstd.Zstd;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputDecompressor;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Unpacks zstd pages without Parquet's own codec factory, which starts Hadoop's configuration machinery. */
final class ZstdCodec implements CompressionCodecFactory, BytesInputDecompressor {
    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName name) {
        throw new UnsupportedOperationException("Only the reader uses this factory.");
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
        if (name != CompressionCodecName.ZSTD) {
            throw new IllegalArgumentException("Throng does not write " + name + ".");
        }
        return this;
    }

    @Override
    public BytesInput decompress(BytesInput page, int size) throws IOException {
        return BytesInput.from(Zstd.decompress(page.toInputStream().readNBytes(Math.toIntExact(page.size())), size));
    }

    @Override
    public void decompress(ByteBuffer page, int pageSize, ByteBuffer output, int size) {
        byte[] packed = new byte[pageSize];
        page.get(packed);
        output.put(Zstd.decompress(packed, size));
    }

    @Override
    public void release() {}
}
