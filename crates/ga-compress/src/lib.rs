//! Fast compression of files and string columns with learned adaptive codes.
